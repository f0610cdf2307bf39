using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Translation;

namespace CnfPrep.Questions;

/// <summary>
/// Draws concrete products from the counter's graph, each with the same chance and independently. It works on 64 at
/// once, one in each bit of a word: propagation gives them their helpers, and shows that they satisfy every clause.
/// </summary>
internal sealed class UniformSample(CnfDocument formula, Givens givens, CancellationToken cancellation)
{
    private const int Batch = 64;
    private const int MaxPasses = 64;

    private ModelCompletion Completion => field ??= NewCompletion();

    /// <summary>Where each clause starts among the formula's numbers, and where the last one ends.</summary>
    private int[] Starts =>
        field ??=
            [0, .. formula.Clauses.Numbers.ToArray().Index().Where(at => at.Item == 0).Select(at => at.Index + 1)];

    /// <summary>None if there is no model.</summary>
    public IEnumerable<Model> Draw(int count, int seed, CountLimits limits)
    {
        var concrete = new ConcreteFeatures(formula);
        int[] drawn = [.. concrete.Variables, .. concrete.DecideAll ? concrete.Defined.Select(at => at.Variable) : []];
        var question = CountQuestion.Of(concrete.Counted, source: null);
        var compiled = CompiledCount.Of(question.Formula, givens, drawn, limits, cancellation);
        if (compiled.Models is { IsZero: true })
            yield break;
        var walk = drawn.Length == 0 ? null : new GraphWalk(compiled.RequireGraph(), cancellation);
        var random = new SeededRandom(seed);
        for (var left = count; left > 0; left -= Batch)
        {
            cancellation.ThrowIfCancellationRequested();
            var words = new ulong[compiled.Graph?.VariableCount ?? 0];
            for (var bit = 0; bit < Batch; bit++)
                walk?.Draw(words, bit, ref random);

            var isTrue = new ulong[2 * formula.VariableCount];
            foreach (var variable in drawn)
            {
                var word = words[compiled.LiteralOf(variable).Variable];
                (isTrue[Literal.OfDimacs(variable).Code], isTrue[Literal.OfDimacs(-variable).Code]) = (word, ~word);
            }

            var satisfied = Propagate(isTrue);
            for (var bit = 0; bit < Math.Min(left, Batch); bit++)
                yield return ModelOf(isTrue, bit, isWhole: ((satisfied >> bit) & 1) == 1, drawn);
        }
    }

    /// <summary>The products in which every clause then has a true literal.</summary>
    private ulong Propagate(ulong[] isTrue)
    {
        var numbers = formula.Clauses.Numbers;
        var count = Starts.Length - 1;
        var satisfied = 0UL;
        for (var pass = 0; pass < MaxPasses && satisfied != ulong.MaxValue; pass++)
        {
            satisfied = ulong.MaxValue;
            for (var turn = 0; turn < count; turn++)
            {
                // Most helpers are defined by later ones, and some by earlier ones.
                var index = pass % 2 == 0 ? count - 1 - turn : turn;
                var clause = numbers[Starts[index]..(Starts[index + 1] - 1)];
                var holds = 0UL;
                foreach (var literal in clause)
                    holds |= isTrue[Literal.OfDimacs(literal).Code];
                satisfied &= holds == ulong.MaxValue ? holds : holds | Imply(clause, ~holds, isTrue);
            }
        }

        return satisfied;
    }

    /// <summary>The products, among some, in which a clause has one literal open, which is then made true.</summary>
    private static ulong Imply(ReadOnlySpan<int> clause, ulong among, ulong[] isTrue)
    {
        var (some, several) = (0UL, 0UL);
        foreach (var literal in clause)
        {
            var open = ~isTrue[Literal.OfDimacs(-literal).Code];
            (some, several) = (some | open, several | (some & open));
        }

        var implied = among & some & ~several;
        foreach (var literal in clause)
            isTrue[Literal.OfDimacs(literal).Code] |= implied & ~isTrue[Literal.OfDimacs(-literal).Code];
        return implied;
    }

    private Model ModelOf(ulong[] isTrue, int bit, bool isWhole, int[] drawn)
    {
        var model = new Model(formula.VariableCount, formula.Names);
        for (var variable = 1; variable <= model.VariableCount; variable++)
        {
            if (((isTrue[Literal.OfDimacs(variable).Code] >> bit) & 1) == 1)
                model.MakeTrue(variable);
        }

        var whole = isWhole && givens.HoldIn(literal => model[literal])
            ? model
            : Completion.Extend([.. drawn.Select(at => model[at] ? at : -at), .. givens.Literals]);
        return whole ?? throw ReconstructionCheck.Failure();
    }

    private ModelCompletion NewCompletion()
    {
        var clauses = AddedTerms.ClausesOf(givens.Limits, formula.VariableCount, cancellation);
        clauses.AddAll(formula.Clauses);
        return new ModelCompletion(formula with { Clauses = clauses, Rules = null }, cancellation);
    }
}
