using CnfPrep.Formats;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Modelling;

public class RulesTests
{
    [Fact]
    public void Solutions_and_models_are_one_to_one() => Seeds.Each(1500, dice =>
    {
        var count = dice.Between(1, 7);
        Statement[] statements = [.. Enumerable.Range(0, dice.Between(1, 3)).Select(_ => Statement.Any(dice, count, dice.Between(1, 4)))];
        var rules = new Rules();
        var variables = Products.Variables(rules, count);
        foreach (var statement in statements)
            rules.Require(statement.Build(variables));

        var solutions = Enumerable.Range(0, 1 << count).Where(bits => statements.All(statement => statement.Holds(bits)));
        Assert.Equal(solutions, Products.Bits(Products.Resaved(rules.ToFormula()), count));
    });

    [Fact]
    [FullRunOnly]
    public void Terms_nested_a_hundred_thousand_deep_are_translated()
    {
        const int Depth = 100_000;
        Func<Term, Term, int, Term>[] shapes =
            [
                (a, b, _) => a & b,
                (a, b, _) => a | b,
                (a, b, _) => a ^ b,
                (a, b, _) => a.Implies(b),
                (a, b, level) => level % 2 == 0 ? a & b : a | b,
            ];
        foreach (var shape in shapes)
        {
            var rules = new Rules();
            var term = rules.Variable("first");
            for (var level = 0; level < Depth; level++)
                term = shape(term, rules.Variable($"x{level}"), level);
            rules.Require(term);
            Assert.InRange(rules.ToFormula().Clauses.Sum(clause => clause.Length), Depth, 13 * Depth);
        }
    }

    [Fact]
    public void Equal_subterms_share_their_helpers()
    {
        var rules = new Rules();
        var variables = Products.Variables(rules, 30);
        rules.Require(variables.Aggregate((a, b) => a ^ b));
        var once = rules.ToFormula().VariableCount;
        rules.Require(variables.Aggregate((a, b) => b ^ a) | rules.Variable("Other"));
        Assert.InRange(rules.ToFormula().VariableCount, once + 1, once + 4);
    }

    [Fact]
    public void A_rule_takes_its_text_and_place_from_the_caller_and_keeps_them_in_DIMACS()
    {
        var rules = new Rules();
        var colour = rules.OneOf("Colour", ["Red", "Blue"], line: 3);
        var sport = rules.Variable("Sport");
        rules.Require(sport
            .Implies(colour["Red"]), line: 5);
        rules.Require(!sport | !rules.Variable("Van"), "No\r\n1 0", "lists/body.csv", 9);

        var stack = Preprocessor.Run(Products.Resaved(rules.ToFormula(), "car.cnf"));
        Assert.Equal(
            ["RulesTests.cs(3): Colour needs exactly one of Red, Blue", "RulesTests.cs(5): sport .Implies(colour[\"Red\"])"],
            stack.Solve(["Sport", "Colour.Blue"]).ConflictRules.Select(rule => rule.ToString()));
        Assert.Equal([new Rule("No 1 0", "lists/body.csv", 9)], stack.Solve(["Sport", "Van"]).ConflictRules);
    }

    [Fact]
    public void Numbers_keep_their_names_in_DIMACS()
    {
        var rules = new Rules();
        var bits = rules.Bits("n", 2);
        rules.Show("next", !bits[0], bits[0] ^ bits[1], bits[0] & bits[1], Term.False);
        rules.Require(bits[0] & bits[1]);
        using var text = new MemoryStream();
        ModelWriter.Write(
            text, ModelFormat.Names, SolveStatus.Satisfiable, Products.ModelsOf(Products.Resaved(rules.ToFormula())));
        Assert.Equal("s SATISFIABLE\nn = 11\nnext = 0100\n"u8, text.ToArray());
    }

    [Fact]
    public void Misuse_is_refused_by_a_clear_exception()
    {
        var rules = new Rules();
        var own = rules.Variable("A");
        var foreign = new Rules().Variable("A");
        Assert.Throws<ArgumentException>(() => own & foreign);
        Assert.Throws<ArgumentException>(() => rules.Require(foreign));
        Assert.Throws<ArgumentNullException>(() => own | null!);
        Assert.Throws<ArgumentException>(() => rules.Variable("two\nlines"));
        Assert.Throws<ArgumentException>(() => rules.OneOf("Colour", ["Red", "Red"]));
        Assert.All(["A", "two words", "ind", "7", "label:"], name => Assert.Throws<ArgumentException>(() => rules.Bits(name, 2)));
        Assert.Equal(1, rules.ToFormula().VariableCount);
    }

    [Fact]
    public void Added_rules_meet_the_original_by_name_and_keep_their_own_helpers() => Seeds.Each(300, dice =>
    {
        const int Count = 6;
        Statement[] statements = [Statement.Any(dice, Count - 1, 3), Statement.Any(dice, Count, 3), Statement.Any(dice, Count, 3)];
        // Models lists the frozen variables if there are any, and the additions bring one more.
        var unfrozen = RandomOptions.Any(dice, []) with { FreezeAll = false, FreezeNamed = false };
        var stack = Preprocessor.Run(Translate(statements[0], Count - 1), unfrozen);
        foreach (var statement in statements[1..])
            stack = Products.Resaved(stack.Extend(Translate(statement, Count), RandomOptions.ForExtending(dice, [], stack)));

        var solutions = Enumerable.Range(0, 1 << Count).Where(bits => statements.All(statement => statement.Holds(bits)));
        Assert.Equal(solutions, stack.OpenSession().Models([]).Select(model => RandomTree.BitsOf(model, Count)).Order());

        Formula Translate(Statement statement, int count)
        {
            var rules = new Rules();
            foreach (var index in dice.Shuffled(Enumerable.Range(0, count)))
                rules.Variable($"F{index}");
            rules.Require(statement.Build(Products.Variables(rules, count)));
            return Products.Resaved(rules.ToFormula());
        }
    });
}
