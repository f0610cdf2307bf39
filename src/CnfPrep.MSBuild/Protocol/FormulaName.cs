namespace CnfPrep.MSBuild.Protocol;

/// <summary>How both front ends name outputs after their input.</summary>
internal static class FormulaName
{
    public const string SimplifiedSuffix = ".simplified.cnf";
    public const string WeightedSuffix = ".simplified.wcnf";
    public const string StackSuffix = ".stack";
    public const string ProofSuffix = ".drat";
    public const string StatsSuffix = ".stats.json";
    public const string ReportSuffix = ".report.html";

    private static readonly string[] Compressions = [".gz", ".xz", ".bz2", ".zst"];
    private static readonly string[] Inputs = [".cnf", ".wcnf", ".dimacs", ".uvl", ".xml", ".aig", ".aag", StackSuffix];
    private static readonly string[] Outputs =
        [SimplifiedSuffix, WeightedSuffix, ".cnf", ".wcnf", ".dimacs", StackSuffix];

    /// <summary>The NAME of NAME.cnf, NAME.dimacs.xz and the like. A folder before it is kept.</summary>
    public static string Of(string path) => Strip(Strip(path, Compressions), Inputs);

    /// <summary>The NAME of an output such as NAME.simplified.cnf.</summary>
    public static string OfOutput(string path) => Strip(path, Outputs);

    /// <summary>How the simplified formula of an input ends.</summary>
    public static string SimplifiedSuffixOf(string input) =>
        Strip(input, Compressions).EndsWith(".wcnf", StringComparison.OrdinalIgnoreCase)
            ? WeightedSuffix
            : SimplifiedSuffix;

    public static bool IsCircuit(string input) =>
        Path.GetExtension(Strip(input, Compressions)).ToUpperInvariant() is ".AIG" or ".AAG" or ".AIGER";

    private static string Strip(string path, IEnumerable<string> suffixes)
    {
        var name = Path.GetFileName(path);
        var suffix =
            suffixes.FirstOrDefault(
                suffix => name.Length > suffix.Length && name.EndsWith(suffix, StringComparison.OrdinalIgnoreCase));
        return suffix is null ? path : path.Remove(path.Length - suffix.Length);
    }
}
