using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// How much deciding a variable sets in motion, going by the formula's own clauses: short ones count most, and so does
/// the weaker sign. Conflicts keep a search in one corner; these lead it back to the likes of a circuit's inputs.
/// </summary>
internal static class VariableWeights
{
    private const int LongestCounted = 30;

    public static double[] Of(Propagator propagator, ClauseDatabase clauses)
    {
        var ofLiteral = new double[2 * propagator.VariableCount];
        clauses.ForEachClause((clause, tag) =>
        {
            if (ClauseTag.IsLearned(tag) || clause.Length > LongestCounted)
                return;
            var weight = 4.0 / (1 << clause.Length);
            foreach (var literal in clause)
                ofLiteral[literal.Code] += weight;
        });

        var weights = new double[propagator.VariableCount];
        for (var variable = 0; variable < weights.Length; variable++)
        {
            var positive = ofLiteral[Literal.Positive(variable).Code];
            var negative = ofLiteral[(~Literal.Positive(variable)).Code];
            weights[variable] = positive + negative + Math.Min(positive, negative);
        }

        return weights;
    }
}
