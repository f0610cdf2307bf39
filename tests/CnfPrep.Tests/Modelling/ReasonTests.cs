using System.Globalization;
using System.Text;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Modelling;

public class ReasonTests
{
    [Fact]
    public void The_rules_named_cause_the_conflict_and_none_can_be_left_out()
    {
        var conflicts = 0;
        Seeds.Each(1200, dice =>
        {
            var count = dice.Between(2, 7);
            Statement[] statements =
                [.. Enumerable.Range(0, dice.Between(1, 9)).Select(_ => Statement.Any(dice, count, dice.Between(1, 3)))];
            var rules = new Rules();
            var variables = Products.Variables(rules, count);
            foreach (var (index, statement) in statements.Index())
                rules.Require(statement.Build(variables), line: index);

            var stack = Products.Resaved(Preprocessor.Run(rules.ToFormula(), RandomOptions.Any(dice, [])));
            var result = stack.OpenSession().Solve(dice.Literals(dice.Between(0, 3), count));
            if (result.Status == SolveStatus.Satisfiable)
            {
                Assert.Empty(result.ConflictRules);
                return;
            }

            conflicts++;
            int[] named = [.. result.ConflictRules.Select(rule => rule.Line)];
            Assert.True(result.AreConflictRulesMinimal);
            Assert.False(HasSolution(named));
            Assert.All(named, left => Assert.True(HasSolution(named.Except([left]))));

            bool HasSolution(IEnumerable<int> lines) => Enumerable.Range(0, 1 << count).Any(bits =>
                result.Conflict.All(choice => RandomTree.Has(bits, Math.Abs(choice) - 1) == choice > 0)
                    && lines.All(line => statements[line].Holds(bits)));
        });
        Assert.InRange(conflicts, FullRun.Rounds(400), FullRun.Rounds(1100));
    }

    [Fact]
    public void A_long_chain_is_named_whole_and_known_to_be_minimal()
    {
        const int Length = 20_000;
        var rules = new Rules();
        var variables = Products.Variables(rules, Length + 1);
        foreach (var (from, to) in variables.Zip(variables.Skip(1)))
        {
            rules.Require(from.Implies(to), "link");
            rules.Require(to.Implies(rules.Variable("Aside")), "aside");
        }

        var result = Preprocessor.Run(rules.ToFormula()).Solve(["F0", $"-F{Length}"]);
        Assert.Equal(Enumerable.Repeat("link", Length), result.ConflictRules.Select(rule => rule.Text));
        Assert.True(result.AreConflictRulesMinimal);
    }

    [Fact]
    public void The_relations_of_a_tree_are_worded_for_a_person()
    {
        const string Model =
            "features\n Car\n  mandatory\n   Roof\n    alternative\n     Hardtop\n      optional\n       Sunroof\n     Convertible\n";
        var session = Preprocessor.Run(Formula.Load(new MemoryStream(Encoding.UTF8.GetBytes(Model)), "models/car.uvl")).OpenSession();
        Assert.Equal(
            ["car.uvl(5): Roof needs exactly one of Hardtop, Convertible", "car.uvl(8): Sunroof is only possible with Hardtop"],
            session.Solve(["Sunroof", "Convertible"]).ConflictRules.Select(rule => rule.ToString()));
        Assert.Equal(["Car is always chosen", "Car needs Roof"], session.Solve(["-Roof"]).ConflictRules.Select(rule => rule.Text));
    }

    [Fact]
    public void Rule_comments_group_clauses_and_give_their_place()
    {
        const string Text = "p cnf 4 5\r\n-1 2 0\r\nc rule: my rules.py(12): two → three\r\n-2 3 0\r\nc rule: unused\r\n1 2 0\r\n"
            + "c rule:  see f(2): never four\r\n-4 0\r\nc rule:\r\n-3 4 0\r\n";
        var stack = Preprocessor.Run(Formula.Load(new MemoryStream(Encoding.UTF8.GetBytes(Text)), "dir/x.cnf"));
        Rule[] expected = [new("two → three", "my rules.py", 12), new("unused", "x.cnf", 5), new("see f(2): never four", "x.cnf", 7)];
        Assert.Equal(expected, stack.Solve().ConflictRules);
        Assert.Equal(expected, stack.Reconstruct(SolverAnswer.Parse("s UNSATISFIABLE")).ConflictRules);
    }

    [Fact]
    public void Rules_added_to_a_formula_without_any_are_named() => Seeds.Each(200, dice =>
    {
        var sample = Samples.Any(dice, 8);
        var models = sample.Models();
        int[] units = dice.Literals(4, 8);
        var addition = Formula.Parse(string.Concat(units.Select(unit => $"c rule: {unit}\n{unit} 0\n")));
        var stack = Preprocessor.Run(sample.ToFormula(), RandomOptions.Any(dice, [])).Extend(addition).Extend(Formula.Parse("9 10 0"));
        var result = Products.Resaved(stack).Solve();

        int[] named = [.. result.ConflictRules.Select(rule => int.Parse(rule.Text, CultureInfo.InvariantCulture))];
        Assert.Equal(result.Status == SolveStatus.Satisfiable, Allows(named));
        Assert.All(named, left => Assert.True(Allows(named.Except([left]))));

        bool Allows(IEnumerable<int> literals) =>
            models.Exists(bits => literals.All(literal => RandomTree.Has(bits, Math.Abs(literal) - 1) == literal > 0));
    });
}
