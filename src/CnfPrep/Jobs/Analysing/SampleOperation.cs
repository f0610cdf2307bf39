using CnfPrep.Formulas;
using CnfPrep.Questions;
using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>Samples a formula, or a stack's original, under some choices.</summary>
internal sealed class SampleOperation
{
    private readonly InputFile _input;
    private readonly FrontEnd _frontEnd;
    private readonly Assumption[] _choices;

    public SampleOperation(InputFile input, IEnumerable<WordList> choices, FrontEnd frontEnd)
    {
        _input = input;
        _frontEnd = frontEnd;
        Formula = frontEnd.ReadOriginal(input).Document;
        _choices = WordList.Assumptions(choices, Formula.Words);
    }

    public CnfDocument Formula { get; }

    public static string Describe(CoveringSample sample, int strength)
    {
        var noun = strength switch { 1 => "values of features", 2 => "pairs", _ => "triples" };
        var percent = Math.Floor(10_000m * sample.Covered / Math.Max(1, sample.Combinations)) / 100;
        var covered = sample.Covered == sample.Combinations
            ? "all"
            : Invariant($"{sample.Covered:N0} ({percent}%) of the");
        var products = sample.Models.Length == 1 ? "product covers" : "products cover";
        return Invariant($"{sample.Models.Length:N0} {products} {covered} {sample.Combinations:N0} possible {noun}; ")
            + Invariant($"covering all takes at least {sample.LowerBound:N0}");
    }

    /// <param name="request">Its givens, its variables and its start are filled in here.</param>
    /// <param name="over">The features to combine; none for the concrete ones.</param>
    /// <param name="start">Products to start from.</param>
    public CoveringSample Cover(CoveringRequest request, IReadOnlyList<WordList> over, InputFile? start)
    {
        var sample = CoveringSample.Of(
            Formula,
            request with
            {
                Givens = Givens.Of(_choices),
                Over = WordList.Variables(over, Formula.Words),
                Start = start is null ? [] : ReadStart(start),
                Progress = size => _frontEnd.Show(_input.Name, Invariant($"sampling, {size:N0} products")),
            },
            _frontEnd.Cancellation);
        return sample with { Models = [.. AtLeastOne(sample.Models)] };
    }

    public IEnumerable<Model> Draw(int count, int seed) => AtLeastOne(
        new UniformSample(Formula, Givens.Of(_choices), _frontEnd.Cancellation)
            .Draw(count, seed, CountOperation.LimitsFor(_input, _frontEnd)));

    /// <summary>A test suite with no case in it must not pass.</summary>
    private IEnumerable<Model> AtLeastOne(IEnumerable<Model> models)
    {
        var isEmpty = true;
        foreach (var model in models)
        {
            isEmpty = false;
            yield return model.Showing(_choices);
        }

        if (isEmpty)
        {
            throw new CnfException(
                AnalysisCodes.NoProduct, "There is no product to sample. 'cnfprep analyze' says why.", _input.Name);
        }
    }

    private IReadOnlyList<int[]> ReadStart(InputFile start)
    {
        var answer = start.ReadAnswer(Formula.Words, _frontEnd.Cancellation);
        return answer.Models.Count > 0 && answer.Models.All(IsOfFormula)
            ? answer.Models
            : throw new CnfException(
                AnswerCodes.Malformed, "This holds no products of the formula. Give a sample in JSON.", start.Name);

        bool IsOfFormula(int[] literals) => literals.All(literal => Math.Abs(literal) <= Formula.VariableCount);
    }
}
