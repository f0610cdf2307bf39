namespace CnfPrep.Formulas;

/// <summary>How large a formula is.</summary>
/// <param name="Variables">The variables that occur in a clause.</param>
/// <param name="Clauses">The clauses.</param>
/// <param name="Literals">The sum of the clauses' lengths.</param>
internal readonly record struct FormulaSize(int Variables, int Clauses, long Literals);
