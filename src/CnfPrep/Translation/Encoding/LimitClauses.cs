using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>Limits on sums that come with a question, as clauses beside those of a formula.</summary>
internal static class LimitClauses
{
    /// <summary>The helpers are defined by the sums' variables, so they change no count.</summary>
    /// <param name="limits">They hold in every model of the clauses.</param>
    /// <param name="lastVariable">The helpers are numbered after it.</param>
    /// <param name="cancellation">Ends the work with an exception.</param>
    public static ClauseList Of(SumLimit[] limits, int lastVariable, CancellationToken cancellation)
    {
        var graph = new TermGraph();
        int[] variables = [.. limits.SelectMany(limit => limit.Sum.Literals).Select(Math.Abs).Distinct()];
        var terms = variables.ToDictionary(variable => variable, _ => graph.NewVariable());
        var roots = Array.ConvertAll(limits, limit => WeightedSum.AtMost(graph, limit.Most, AddendsOf(limit.Sum)).Term);
        var translator = new Translator(graph, roots);
        foreach (var root in roots)
            translator.Require(root);
        translator.Output.DefineHelpers(cancellation);

        var clauses = new ClauseList();
        foreach (var clause in translator.Output.Clauses)
            clauses.Add(Array.ConvertAll(clause.ToArray(), Renumbered));
        return clauses;

        IEnumerable<Addend> AddendsOf(LinearForm sum) => sum.Literals.Zip(
            sum.Weights, (literal, weight) => new Addend(weight, terms[Math.Abs(literal)].NegatedIf(literal < 0)));

        int Renumbered(int literal) => Math.Sign(literal) * NumberOf(Math.Abs(literal));

        int NumberOf(int own) => own <= variables.Length ? variables[own - 1] : lastVariable + own - variables.Length;
    }
}
