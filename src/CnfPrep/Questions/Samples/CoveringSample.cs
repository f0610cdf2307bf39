using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Translation;

namespace CnfPrep.Questions;

/// <summary>What a covering sample is to be.</summary>
internal sealed record CoveringRequest(Givens Givens, int Strength)
{
    public int Seed { get; init; }

    public Effort Effort { get; init; } = Effort.Default;

    public int? MaxProducts { get; init; }

    /// <summary>The variables to combine; or null for the concrete features.</summary>
    public int[]? Over { get; init; }

    /// <summary>The literals of each product to start from.</summary>
    public IReadOnlyList<int[]> Start { get; init; } = [];

    /// <summary>Is told the sample's size whenever it has changed.</summary>
    public Action<int>? Progress { get; init; }
}

/// <summary>Models in which combinations of features occur. Each has been checked against the clauses.</summary>
/// <param name="Models">None if the formula has none.</param>
/// <param name="Combinations">How many there are that some model has.</param>
/// <param name="Covered">How many of those occur.</param>
/// <param name="LowerBound">No fewer models have them all.</param>
internal sealed record CoveringSample(Model[] Models, long Combinations, long Covered, int LowerBound)
{
    private const long MaxBytes = 1500L << 20;

    /// <summary>
    /// It works on the formula as it is written, so that no option of preprocessing reaches the result.
    /// </summary>
    public static CoveringSample Of(CnfDocument formula, CoveringRequest request, CancellationToken cancellation)
    {
        var aspects = new Aspects(formula, request.Over);
        var limits = AddedTerms.ClausesOf(request.Givens.Limits, aspects.LastVariable, cancellation);
        var variableCount = Math.Max(aspects.LastVariable, limits.MaxVariable);
        var budget = new Budget(cancellation);
        var search = new CdclSearch(budget);
        var clauses = RuleClauses.Units(request.Givens.Literals);
        foreach (var part in (ClauseList[])[formula.Clauses, aspects.Definitions, limits])
            clauses.AddAll(part);
        search.Load(variableCount, clauses.ForEach);
        for (var variable = 0; variable < variableCount; variable++)
            search.Activate(Literal.Positive(variable));

        var candidates = aspects.Variables.ConvertAll(Literal.OfDimacs);
        var nearby = new NearbyModels(search, variableCount, clauses.ForEach);
        if (new ForcedVariables(nearby).Find([], [.. candidates], cancellation) is not { } forced)
            return new CoveringSample([], 0, 0, 0);
        foreach (var (literal, value) in candidates.Zip(forced).Where(entry => entry.Second is not null))
            search.AddClause([literal.NegatedIf(value == false)]);
        int[] varying = [.. candidates.Where((_, index) => forced[index] is null).Select(literal => literal.Variable)];

        var strength = Math.Min(request.Strength, candidates.Count);
        var (complete, chosen, lowerBound) = Rows(new(search, variableCount, varying, cancellation), request, budget);
        var combinations = CountCombinations(complete, varying, candidates.Count - varying.Length, strength);
        return new CoveringSample(
            [.. chosen.Select(row => ModelOf(row, formula, request.Givens))],
            combinations,
            chosen == complete
                ? combinations
                : CountCombinations(chosen, varying, candidates.Count - varying.Length, strength),
            lowerBound);
    }

    private static (List<bool[]> Complete, List<bool[]> Chosen, int LowerBound) Rows(
        RowSpace space, CoveringRequest request, Budget budget)
    {
        var strength = Math.Min(request.Strength, space.LiteralCount / 2);
        if (strength == 0)
        {
            List<bool[]> only = [space.Find([], guide: null, [])!.Model];
            return (only, only, 1);
        }

        if (Coverage.BytesFor(strength, space.LiteralCount) > MaxBytes)
        {
            throw new CnfException(
                ModelCodes.PastLimit,
                FormattableString.Invariant($"Combinations of {strength} among {space.LiteralCount / 2:N0} features ")
                + "take too much memory. Lower the strength, or name fewer features to combine.");
        }

        var array = new CoveringArray(space, strength, request.Seed, budget) { Progress = request.Progress };
        foreach (var product in request.Start)
            array.StartFrom(Array.ConvertAll(product, Literal.OfDimacs));
        array.Complete();
        var steps = StepsToShrink(request.Effort, budget.Spent);
        var isFarAboveLimit = array.Models.Count / 2 > request.MaxProducts;
        array.Shrink(isFarAboveLimit ? 0 : steps);
        var complete = array.Models;
        if (request.MaxProducts is { } most && complete.Count > most)
            array.Limit(most, steps);
        return (complete, array.Models, array.LowerBound);
    }

    /// <summary>What the first sample cost tells the model's size. The caps are about ten seconds and thirty.</summary>
    private static long StepsToShrink(Effort effort, long spent) => effort switch
    {
        Effort.Fast => 0,
        Effort.Max => Math.Min(10_000 * spent, 12_000_000_000),
        _ => Math.Min(Math.Min(50 * spent, 20_000_000) + (3 * spent), 4_000_000_000),
    };

    /// <summary>A feature that cannot vary joins any combination of the others.</summary>
    private static long CountCombinations(List<bool[]> rows, int[] varying, int fixedCount, int strength)
    {
        var columns = new RowColumns(2 * varying.Length);
        foreach (var (slot, row) in rows.Index())
        {
            foreach (var (aspect, variable) in varying.Index())
                columns.Add(Literal.Of(aspect, !row[Literal.Positive(variable).Code]).Code, slot);
        }

        var count = BigInteger.Zero;
        var ways = BigInteger.One;
        for (var taken = 0; taken <= strength; taken++)
        {
            count += ways.IsZero ? 0 : ways * columns.CountCombinations(strength - taken);
            ways = ways * (fixedCount - taken) / (taken + 1);
        }

        return long.CreateSaturating(count);
    }

    private static Model ModelOf(bool[] row, CnfDocument formula, Givens givens)
    {
        var model = new Model(formula.VariableCount, formula.Names);
        for (var variable = 1; variable <= model.VariableCount; variable++)
            model.MakeTrue(row[Literal.OfDimacs(variable).Code] ? variable : -variable);
        ModelCheck.Verify(formula, model, source: null, " This is a bug in CnfPrep's sampler.");
        return givens.HoldIn(literal => model[literal]) ? model : throw ReconstructionCheck.Failure();
    }
}
