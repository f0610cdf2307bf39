using CnfPrep.Engine;

namespace CnfPrep.Questions;

/// <summary>
/// Fixes literals of a weighted formula by their cost. A short core-guided search gives bounds on the optimum, and a
/// literal that alone would take the cost past the upper one is false in every cheapest model. If the bounds meet, one
/// cheapest model is enough. Either way the optimum stays, and other models go; so only the written formula gets the
/// units, and the stack still answers for all models.
/// </summary>
internal static class CostFixing
{
    // Some tenths of a second, and more for a formula that takes as long to read.
    private const long LeastSteps = 20_000_000;
    private const long StepsPerLiteral = 20;
    private const long TimesAtMaxEffort = 10;

    public static Reduction Apply(
        Reduction reduction, PreprocessOptions options, List<Diagnostic> notes, CancellationToken cancellation)
    {
        var isWanted = options is { Preserve: Preserve.Auto, Effort: not Effort.Fast, Techniques: [], Budget: null };
        if (!isWanted || reduction is not { Soft: not null, Question.Focus.Count: 0, Status: SolveStatus.Unknown })
            return reduction;

        var engine = QueryEngine.Fresh(reduction, cancellation);
        var solver = engine.Embedded!;
        var costs = Cost.Of(CheapestModel.SumOf(reduction), engine.Variables);
        var search = new CoreGuidedSearch(solver, costs, cancellation);
        var steps = LeastSteps + (StepsPerLiteral * reduction.Clauses.LiteralCount);
        var status = search.Minimise(options.Effort == Effort.Max ? TimesAtMaxEffort * steps : steps);
        if (search.Best is not { } best)
            return reduction;

        var isProved = status == SolveStatus.Satisfiable;
        var costly = costs.Select(cost => cost.Literal.Variable).ToHashSet();
        var units = solver.Search.Clauses.Units().ToArray().Select(solver.ToOuter).ToHashSet();
        notes.Add(Diagnostic.Note(isProved
            ? FormattableString.Invariant($"The optimum is {search.BestCost}, so the output is fixed to a best model.")
            : FormattableString.Invariant($"The optimum is from {search.LowerBound} to {search.BestCost}.")));
        var occurring = reduction.Clauses.Numbers.ToArray().Where(literal => literal != 0).Select(Math.Abs);
        return reduction with { CostUnits = [.. occurring.Distinct().Order().SelectMany(Signs).Where(IsFixed)] };

        static int[] Signs(int variable) => [variable, -variable];

        bool IsFixed(int solverLiteral)
        {
            var literal = reduction.ToLiteral(solverLiteral);
            return isProved ? best[literal.Code] : costly.Contains(literal.Variable) && units.Contains(literal);
        }
    }
}
