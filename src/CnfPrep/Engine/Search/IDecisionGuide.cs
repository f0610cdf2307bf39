using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// Makes the decisions in the first conflicts of a search, for a caller who knows what the clauses mean.
/// </summary>
internal interface IDecisionGuide
{
    /// <summary>The next decision; or None if the assignment so far is sure to extend to a model.</summary>
    Literal Next(Propagator propagator, Branching branching);
}
