using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// Hands each of some clauses to a visitor, as often as it is called, so that nobody needs a copy of them.
/// </summary>
internal delegate void ClauseSource(Action<ReadOnlySpan<Literal>> visit);
