namespace CnfPrep.Engine;

/// <summary>
/// What the solver keeps beside a clause. A learned clause's tag holds its glue, its age and whether it was vivified.
/// </summary>
internal static class ClauseTag
{
    /// <summary>A clause of the formula.</summary>
    public const int Given = 0;

    /// <summary>
    /// A clause that was found and stays for good: a binary one, or one that replaces a given clause.
    /// </summary>
    public const int Derived = 1;

    /// <summary>May be added to any tag.</summary>
    public const int Vivified = 2;

    /// <summary>It goes at the next collection. Until then it is still implied, and may still propagate.</summary>
    public const int Doomed = 4;

    public const int MaxAge = 31;

    private const int AgeShift = 3;
    private const int GlueShift = 8;
    private const int MaxGlue = 1 << 20;

    public static int Learned(int glue) => Math.Clamp(glue, 1, MaxGlue) << GlueShift;

    public static bool IsLearned(int tag) => tag >> GlueShift != 0;

    public static bool IsGiven(int tag) => (tag & ~(Vivified | Doomed)) == Given;

    public static int GlueOf(int tag) => tag >> GlueShift;

    /// <summary>The reductions since it last took part in a conflict.</summary>
    public static int AgeOf(int tag) => (tag >> AgeShift) & MaxAge;

    public static int Older(int tag) => AgeOf(tag) < MaxAge ? tag + (1 << AgeShift) : tag;

    public static int Used(int tag, int glue) => Learned(glue) | (tag & (Vivified | Doomed));
}
