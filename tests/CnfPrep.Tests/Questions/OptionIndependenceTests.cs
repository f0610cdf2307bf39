using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Questions;
using CnfPrep.Tests.Modelling;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Questions;

/// <summary>No option of preprocessing changes an answer about the original: not of the result, its stack or an extension.</summary>
public class OptionIndependenceTests
{
    [Fact]
    public void Every_question_about_clauses_has_the_answer_of_brute_force() => Seeds.Each(1200, dice =>
    {
        var sample = Samples.Any(dice, dice.Between(2, 8));
        var lines = new CounterLines(dice, sample.Variables);
        var names = string.Concat(Enumerable.Range(1, sample.Variables).Select(variable => $"c {variable} N{variable}\n"));
        var frozen = RandomOptions.Frozen(dice, sample.Variables);
        var options = RandomOptions.Any(dice, frozen);
        var formula = Formula.Parse($"{names}{lines.Text}{sample}");
        var simplified = Preprocessor.Run(formula, options);
        Check(dice, sample, lines, simplified);
        Check(dice, sample, lines, Products.Resaved(simplified));
        if (!lines.IsWeighted)
            Assert.Equal(lines.CountOf(sample), CountOfFile(formula));

        var focus = options.FreezeAll || options.FreezeNamed ? -1 : Sample.Mask([.. frozen, .. lines.Projection ?? []]);
        focus = focus == 0 && lines.Projection is null ? -1 : focus;
        Assert.Equal(
            sample.Models().Select(model => model & focus).Distinct().Order(),
            Products.Resaved(simplified).OpenSession().Models([]).Select(model => Sample.Bits(model) & focus).Order());

        var variables = sample.Variables + dice.Between(0, 1);
        var added = new Sample(variables, [dice.Literals(dice.Between(1, 3), variables)]);
        var extended = Products.Resaved(simplified).Extend(added.ToFormula(), RandomOptions.ForExtending(dice, [], simplified));
        Check(dice, added.With(sample.Clauses), lines, Products.Resaved(extended));
    });

    [Fact]
    public void Every_question_about_a_feature_model_has_the_answer_of_brute_force() => Seeds.Each(300, dice =>
    {
        var tree = new RandomTree(dice, fitsXml: false);
        var formula = Formula.Parse(tree.ToUvl());
        var plain = Preprocessor.Run(formula, new() { Budget = 0 });
        var simplified = Products.Resaved(Preprocessor.Run(formula, RandomOptions.Any(dice, [])));
        CheckProducts(tree, tree.Products(), plain, simplified);

        var soldOut = dice.Between(0, tree.Count - 1);
        var rules = new Rules();
        rules.Require(!rules.Variable($"F{soldOut}"));
        var extended = simplified.Extend(rules.ToFormula(), RandomOptions.ForExtending(dice, [], simplified));
        var left = tree.Products().Where(bits => !RandomTree.Has(bits, soldOut));
        CheckProducts(tree, [.. left], plain.Extend(rules.ToFormula(), new() { Budget = 0 }), Products.Resaved(extended));
    });

    private static BigInteger? CountOfFile(Formula formula)
    {
        var question = CountQuestion.Of(formula.Document, source: null);
        return question.Answer(Givens.None, new CountLimits(), CancellationToken.None).Numerator;
    }

    private static void CheckProducts(RandomTree tree, List<int> products, SimplifiedFormula plain, SimplifiedFormula subject)
    {
        var session = subject.OpenSession();
        Assert.Equal(products.Count, session.Count([]));
        var analysis = session.Analyze([]);
        Assert.Equal(products.Count == 0, analysis is null);
        if (analysis is null)
            return;

        Assert.Contains(RandomTree.BitsOf(session.Solve().Model, tree.Count), products);
        Assert.Equal(Where(feature => products.All(bits => RandomTree.Has(bits, feature))), analysis.Core.Order());
        Assert.Equal(Where(feature => !products.Any(bits => RandomTree.Has(bits, feature))), analysis.Dead.Order());
        var unprocessed = plain.OpenSession().Analyze([])!;
        Assert.Equal(unprocessed.FalseOptional, analysis.FalseOptional);
        Assert.Equal(unprocessed.Redundant, analysis.Redundant);

        IEnumerable<string> Where(Func<int, bool> holds) =>
            Enumerable.Range(0, tree.Count).Where(holds).Select(index => $"F{index}").Order();
    }

    private static void Check(Dice dice, Sample sample, CounterLines lines, SimplifiedFormula subject)
    {
        var session = subject.OpenSession();
        var choices = dice.Literals(dice.Between(0, 2), sample.Variables);
        var words = RandomOptions.Items(choices);
        var assumed = sample.Assuming(choices);
        var models = assumed.Models();

        if (lines.IsWeighted)
            Assert.Equal(CountCodes.Weighted, Assert.Throws<CnfException>(() => session.Count(words)).Diagnostic.Code);
        else
            Assert.Equal(lines.CountOf(assumed), session.Count(words));

        var result = session.Solve(choices);
        Assert.Equal(models.Count > 0, result.Status == SolveStatus.Satisfiable);
        Assert.True(models.Count > 0 ? assumed.IsSatisfiedBy(result.Model) : sample.Assuming(result.Conflict).Models().Count == 0);

        var forced = session.Forced(words);
        foreach (var (name, variable) in subject.Names.Where(_ => models.Count > 0))
        {
            bool[] values = [.. models.Select(model => (model & Sample.Mask([variable])) != 0).Distinct()];
            bool? expected = values is [var only] ? only : null;
            Assert.Equal(expected, forced!.TryGetValue(name, out var value) ? value : null);
            Assert.Equal(expected, session.Why(name, words)?.Value);
        }
    }

    /// <summary>Any mixture of the comments that say what is counted, with their meaning worked out apart from the product.</summary>
    private sealed class CounterLines
    {
        private readonly bool _countsAll;
        private readonly int _factor;

        public CounterLines(Dice dice, int variables)
        {
            var shown = SomeVariables();
            var independent = SomeVariables();
            var task = dice.Pick(["", "", "", "mc", "pmc"]);
            var weights = dice.OneIn(6) ? dice.Pick(["c p weight 1 0.3 0\n", "c weights 0.3 0.7\n"]) : "";
            _factor = dice.Pick([1, 1, 1, 3, 8]);
            Projection = shown ?? independent;
            IsWeighted = weights != "";
            _countsAll = Projection is null || task == "mc";
            Text = (task == "" ? "" : $"c t {task}\n")
                + Line("c p show", shown)
                + Line("c ind", independent)
                + weights
                + _factor switch { 1 => "", 8 => "c MUST MULTIPLY BY 2**3\n", _ => "c MUST MULTIPLY BY 3\n" };

            int[]? SomeVariables() => dice.OneIn(3) ? [.. Enumerable.Range(1, variables).Where(_ => dice.OneIn(2))] : null;

            static string Line(string opening, int[]? listed) => listed is null ? "" : $"{opening} {string.Join(' ', listed)} 0\n";
        }

        public string Text { get; }

        public int[]? Projection { get; }

        public bool IsWeighted { get; }

        public int CountOf(Sample sample) =>
            _factor * sample.Models().DistinctBy(model => _countsAll ? model : model & Sample.Mask(Projection!)).Count();
    }
}
