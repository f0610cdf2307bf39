namespace CnfPrep.Tool;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int Differs = 1;
    public const int BadUsage = 2;
    public const int CountUnknown = 3;

    /// <summary>As in the MaxSAT Evaluations.</summary>
    public const int OptimumFound = 30;

    public const int Interrupted = 130;

    /// <summary>The SAT competition's codes.</summary>
    public static int Of(SolveStatus status) => status switch
    {
        SolveStatus.Satisfiable => 10,
        SolveStatus.Unsatisfiable => 20,
        _ => Done,
    };
}
