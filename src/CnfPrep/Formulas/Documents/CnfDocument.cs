namespace CnfPrep.Formulas;

/// <summary>
/// All that a DIMACS file says: its clauses as written, its names, and its lines for a model counter.
/// </summary>
internal sealed record CnfDocument(
    ClauseList Clauses, int DeclaredVariables, NameTable Names, Projection? Projection, CountingLines? Counting = null)
{
    /// <summary>Null unless the clauses come from rules.</summary>
    public RuleTable? Rules { get; init; }

    /// <summary>Null unless the formula is weighted. Its other clauses are then the hard ones.</summary>
    public SoftClauses? Soft { get; init; }

    /// <summary>
    /// Whether it gives weights or a goal in a notation that is not read, so that a plain count is wrong.
    /// </summary>
    public bool HasUnreadCounterLines { get; init; }

    /// <summary>How many of the last variables are not the user's, but cut long XOR constraints.</summary>
    public int XorHelpers { get; init; }

    /// <summary>For a stack's original: how many of the last variables the engine has added.</summary>
    public int EngineHelpers { get; init; }

    /// <summary>The variables that a model assigns: the declared ones, and any higher one that is used.</summary>
    public int VariableCount => Math.Max(
        Math.Max(DeclaredVariables, Clauses.MaxVariable),
        Math.Max(Names.MaxVariable, Math.Max(Projection?.MaxVariable ?? 0, Counting?.MaxVariable ?? 0)));

    /// <summary>Those that are no helpers of parity lines or of the engine.</summary>
    public int UserVariables => VariableCount - XorHelpers - EngineHelpers;

    public VariableWords Words => new(Names, VariableCount - EngineHelpers);
}
