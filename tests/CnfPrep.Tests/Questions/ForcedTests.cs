using CnfPrep.Tests.Modelling;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Questions;

public class ForcedTests
{
    [Fact]
    public void Forced_variables_are_those_of_brute_force_as_choices_come_and_go() => Seeds.Each(500, dice =>
    {
        var sample = Samples.Any(dice, dice.Between(3, 12));
        var frozen = RandomOptions.Frozen(dice, sample.Variables);
        var options = RandomOptions.Any(dice, frozen);
        frozen = options.FreezeAll ? [] : frozen;
        var session = Preprocessor.Run(sample.ToFormula(), options).OpenSession();
        Walk(dice, session, sample.Models(), sample.Variables, frozen.Length > 0 ? frozen : [.. Enumerable.Range(1, sample.Variables)], "");
    });

    [Fact]
    public void Forced_features_are_those_of_brute_force_as_choices_come_and_go() => Seeds.Each(500, dice =>
    {
        var tree = new RandomTree(dice, fitsXml: false);
        var formula = Formula.Parse(tree.ToUvl());
        var session = Preprocessor.Run(formula, RandomOptions.Any(dice, []) with { FreezeNamed = dice.OneIn(2) }).OpenSession();
        Walk(dice, session, tree.Products(), tree.Count, [.. Enumerable.Range(1, tree.Count)], "F");
    });

    // Too large for brute force, and large enough for witnesses to outlive many clicks.
    [Fact]
    public void Forced_variables_are_those_that_one_question_each_finds() => Seeds.Each(12, dice =>
    {
        const int Count = 80;
        int[][] clauses = [.. Enumerable.Range(0, dice.Between(60, 170)).Select(_ => dice.Literals(dice.Pick([2, 3, 3, 3, 4]), Count))];
        var formula = new Sample(Count, clauses).ToFormula();
        var session = Preprocessor.Run(formula).OpenSession();
        var judge = Preprocessor.Run(formula, new PreprocessOptions { Budget = 0 }).OpenSession();
        List<int> choices = [];
        for (var click = 0; click < 40; click++)
        {
            Click(dice, choices, Count);
            var expected = Enumerable.Range(-Count, (2 * Count) + 1).Where(literal => literal != 0 && !Allows([.. choices, -literal]));
            var forced = session.Forced(RandomOptions.Items(choices));
            Assert.Equal(
                Allows(choices) ? expected : null, forced?.Select(pair => int.Parse(pair.Key, null) * (pair.Value ? 1 : -1)).Order());
            choices.RemoveRange(0, forced is null ? choices.Count / 2 : 0);
        }

        bool Allows(List<int> literals) => judge.Solve(literals).Status == SolveStatus.Satisfiable;
    });

    [Fact]
    public void Many_users_share_one_session()
    {
        var rules = new Rules();
        var variables = Products.Variables(rules, 200);
        foreach (var (from, to) in variables.Zip(variables.Skip(1)))
            rules.Require(from.Implies(to));
        var session = Preprocessor.Run(rules.ToFormula()).OpenSession(parallelism: 3);
        Parallel.For(0, 1000, new ParallelOptions { MaxDegreeOfParallelism = 6 }, user =>
        {
            string[] choices = [$"F{user % 200}"];
            Assert.Equal(200 - (user % 200), session.Forced(choices)!.Count);
            Assert.Equal((user % 200) + 1, session.Count(choices));
        });
    }

    private static void Click(Dice dice, List<int> choices, int variables)
    {
        if (choices.Count > 0 && dice.OneIn(3))
            choices.RemoveAt(dice.Between(0, choices.Count - 1));
        else
            choices.Add(dice.Literal(variables));
    }

    private static void Walk(Dice dice, Session session, List<int> models, int variables, int[] features, string prefix)
    {
        List<int> choices = [];
        for (var click = 0; click < 14; click++, Click(dice, choices, variables))
        {
            var left = models.FindAll(bits => choices.All(choice => RandomTree.Has(bits, Math.Abs(choice) - 1) == choice > 0));
            var words = choices.ConvertAll(choice => (choice < 0 ? "-" : "") + Word(Math.Abs(choice)));
            if (dice.OneIn(5))
                Assert.Equal(left.Count > 0, session.Solve(words).Status == SolveStatus.Satisfiable);

            var expected = features.Where(feature => left.DistinctBy(bits => RandomTree.Has(bits, feature - 1)).Count() == 1)
                .Select(feature => KeyValuePair.Create(Word(feature), RandomTree.Has(left[0], feature - 1)))
                .OrderBy(pair => pair.Key, StringComparer.Ordinal);
            Assert.Equal(left.Count == 0 ? null : expected.ToList(), session.Forced(words)?.ToList());
            choices.RemoveRange(0, left.Count == 0 ? (choices.Count + 1) / 2 : 0);
        }

        string Word(int variable) => $"{prefix}{(prefix == "" ? variable : variable - 1)}";
    }
}
