namespace CnfPrep.Questions;

/// <summary>Why some literals cannot all be false: a clause becomes false, or else one of them is true.</summary>
internal readonly record struct Contradiction(int FalseClause, int TrueLiteral);
