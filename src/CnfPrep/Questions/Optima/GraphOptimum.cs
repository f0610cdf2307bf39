using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Reads an optimum off the graph of all products. Each sum leaves the graph of its cheapest models to the next, and
/// the solver then checks the product and fills in its helpers.
/// </summary>
internal sealed class GraphOptimum(OptimumQuestion question, GraphQuestions graphs, Lease lease)
{
    private Givens Givens => question.Givens;

    /// <summary>Null if the limits take too many steps.</summary>
    public Optimum? Find()
    {
        // Most limits leave the best product alone, at least if they break its ties.
        var unlimited = Cheapest(graphs.Overview.Graph!, [.. question.Sums, .. Givens.Limits.Select(at => at.Sum)]);
        if (unlimited is null || Holds(Givens, unlimited))
            return Checked(unlimited);
        if (!Holds(question.Ceilings, unlimited))
            return Optimum.None;

        var opposed = question.Sums.Length - question.TieBreakers == 1
            ? Array.Find(Givens.Limits, limit => limit.Sum == question.Sums[0].Negated)
            : null;
        if (opposed is not null
            && graphs.Within(Givens.Without(opposed)) is { } others
            && graphs.Nearest(opposed, others, Givens.Literals) is { } nearest)
        {
            return Checked(nearest);
        }

        if (graphs.Within(question.Unfoldable) is not { } graph)
            return null;
        var best = Cheapest(graph, question.Sums);
        return Checked(best is not null && Holds(question.Ceilings, best) ? best : null);
    }

    private bool Holds(Givens givens, bool[] isTrue) => givens.HoldIn(literal => Has(isTrue, literal));

    private bool Has(bool[] isTrue, int literal) => isTrue[graphs.Overview.LiteralOf(literal).Variable] == literal > 0;

    /// <summary>Whether each of the graph's variables is true in a best model; or null if there is no model.</summary>
    private bool[]? Cheapest(CountGraph graph, LinearForm[] sums)
    {
        var models = graphs.Cheapest(sums[0], graph, Givens.Literals);
        if (models.Least >= GraphCosts.Forbidden)
            return null;
        foreach (var (index, sum) in sums.Index().Skip(1))
        {
            var isSettled = sums[..index].Any(earlier => earlier == sum || earlier == sum.Negated);
            if (!isSettled && sum.Literals.Length > 0)
                models = graphs.Cheapest(sum, models.Within(slack: 0), []);
        }

        return models.CheapestModel();
    }

    private Optimum Checked(bool[]? isTrue)
    {
        if (isTrue is null)
            return Optimum.None;
        var product = graphs.Overview.Askable.Select(number => Has(isTrue, number) ? number : -number);
        var model = lease.Find([.. product, .. Givens.Literals]);
        if (model is null || !Givens.HoldIn(literal => model[literal]))
            throw ReconstructionCheck.Failure();
        var totals = Array.ConvertAll(question.Sums, sum => sum.UnitsIn(literal => model[literal]));
        return new Optimum(model, totals, totals.Length);
    }
}
