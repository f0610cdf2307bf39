namespace CnfPrep.Formulas;

/// <summary>All that a DIMACS file says: its clauses as written, its names and its projection.</summary>
internal sealed class CnfDocument(ClauseList clauses, int declaredVariables, NameTable names, Projection? projection)
{
    public ClauseList Clauses => clauses;

    public NameTable Names => names;

    public Projection? Projection => projection;

    /// <summary>The variables that a model assigns: the declared ones, and any higher one that is used.</summary>
    public int VariableCount =>
        Math.Max(Math.Max(declaredVariables, clauses.MaxVariable), Math.Max(names.MaxVariable, projection?.MaxVariable ?? 0));
}
