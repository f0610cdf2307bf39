namespace CnfPrep.Engine;

/// <summary>
/// The techniques of <see cref="ClauseElimination"/>: each pairs a way to extend a clause with a test of the result.
/// </summary>
internal static class EliminationHierarchy
{
    /// <summary>
    /// <c>hte</c>, hidden tautology elimination. Assume a clause false and follow the binary clauses. If that makes a
    /// literal both true and false, the others imply the clause.
    /// </summary>
    public static TechniqueInfo Hte => new(
        "hte",
        "Removes hidden tautologies.",
        Keeps.AllModels,
        tools => new ClauseElimination(tools, Extension.Hidden, Criterion.Tautology),
        EndsAtFixpoint: true);

    /// <summary>
    /// <c>hse</c>, hidden subsumption elimination. Assume a clause false and follow the binary clauses. If that makes
    /// any other clause false, the others imply this one.
    /// </summary>
    public static TechniqueInfo Hse => new(
        "hse",
        "Removes hidden tautologies and hidden subsumed clauses.",
        Keeps.AllModels,
        tools => new ClauseElimination(tools, Extension.HiddenOrSubsumed, Criterion.Tautology),
        EndsAtFixpoint: true);

    /// <summary>
    /// <c>ate</c>, asymmetric tautology elimination. Assume a clause false and propagate through all the others. A
    /// conflict shows that they imply it.
    /// </summary>
    public static TechniqueInfo Ate => new(
        "ate",
        "Removes clauses that unit propagation implies, longest first.",
        Keeps.AllModels,
        tools => new ClauseElimination(tools, Extension.Asymmetric, Criterion.Tautology),
        EndsAtFixpoint: true);

    /// <summary>
    /// <c>hbce</c>, hidden blocked clause elimination. The literals that binary clauses make false with a clause can be
    /// added to it without changing the models. If it is then blocked, flipping the blocking literal repairs it.
    /// </summary>
    public static TechniqueInfo Hbce => new(
        "hbce",
        "Removes hidden blocked clauses.",
        Keeps.Projection,
        tools => new ClauseElimination(tools, Extension.Hidden, Criterion.Blocked),
        EndsAtFixpoint: true);

    /// <summary>
    /// <c>abce</c>, asymmetric blocked clause elimination. The literals that propagation makes false with a clause can
    /// be added to it without changing the models. If it is then blocked, flipping the blocking literal repairs it.
    /// </summary>
    public static TechniqueInfo Abce => new(
        "abce",
        "Removes asymmetric blocked clauses.",
        Keeps.Projection,
        tools => new ClauseElimination(tools, Extension.Asymmetric, Criterion.Blocked),
        EndsAtFixpoint: true);

    /// <summary>
    /// <c>cce</c>, covered clause elimination. A literal that is in every resolvent on a pivot can be added to a
    /// clause: if only that literal holds, the pivot can be flipped. A clause that becomes blocked goes, with each such
    /// step recorded.
    /// </summary>
    public static TechniqueInfo Cce => new(
        "cce",
        "Removes covered clauses.",
        Keeps.Projection,
        tools => new ClauseElimination(tools, Extension.None, Criterion.Covered),
        EndsAtFixpoint: true);

    /// <summary>
    /// <c>hcce</c>, hidden covered clause elimination. It adds covered literals as <c>cce</c> does and hidden ones as
    /// <c>hte</c> does, in turn. Each step is sound by itself, and the covered ones are recorded for the repair.
    /// </summary>
    public static TechniqueInfo Hcce => new(
        "hcce",
        "Removes hidden covered clauses.",
        Keeps.Projection,
        tools => new ClauseElimination(tools, Extension.Hidden, Criterion.Covered));

    /// <summary>
    /// <c>acce</c>, asymmetric covered clause elimination, the top of the hierarchy. It adds covered literals as
    /// <c>cce</c> does and propagates as <c>ate</c> does, in turn. Each step is sound by itself, and the covered ones
    /// are recorded.
    /// </summary>
    public static TechniqueInfo Acce => new(
        "acce",
        "Removes asymmetric covered clauses.",
        Keeps.Projection,
        tools => new ClauseElimination(tools, Extension.Asymmetric, Criterion.Covered));
}
