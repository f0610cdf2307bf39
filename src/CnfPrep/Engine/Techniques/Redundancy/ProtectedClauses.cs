namespace CnfPrep;

/// <summary>Kinds of clauses that the technique <c>ate</c> leaves alone, because solvers profit from them.</summary>
[Flags]
public enum ProtectedClauses
{
    /// <summary>Every clause is tested.</summary>
    None = 0,

    /// <summary>Clauses with at most one positive literal.</summary>
    Horn = 1,

    /// <summary>Clauses with at most two literals.</summary>
    Binary = 2,

    /// <summary>Clauses with at most one negative literal.</summary>
    ReverseHorn = 4,
}
