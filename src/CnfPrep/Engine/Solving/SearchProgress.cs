namespace CnfPrep.Engine;

/// <summary>How far a long search has come.</summary>
/// <param name="Conflicts">Those so far.</param>
/// <param name="Steps">Those spent so far, on search and on simplifying.</param>
/// <param name="Variables">Those that are left.</param>
internal readonly record struct SearchProgress(long Conflicts, long Steps, int Variables);
