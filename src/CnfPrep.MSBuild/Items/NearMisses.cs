using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.MSBuild.Items;

/// <summary>
/// Recognises metadata that was meant to be ours. Users may add any of their own, and words such as Project and Protect
/// are one letter apart, so a name counts only when its value suits our metadata as well.
/// </summary>
internal static class NearMisses
{
    private const string PropertyPrefix = "cnfprep";
    private const int LongName = 10;

    private static readonly string[] Endings = ["s", "d", "ed", "ded", "ing", "ation"];

    private static readonly (string[] Names, Func<string, bool> Suits)[] Known =
    [
        ([Metadata.Expect], value => StartsWithAny(value, "sat", "unsat")),
        ([Metadata.CopyToOutputDirectory], value => StartsWithAny(value, Intent.CopyModes)),
        ([Metadata.Threads], IsNumber),
        ([Metadata.Proof, Metadata.Stats, Metadata.Report, Metadata.Solve, Metadata.Embed, Metadata.Lrat], IsFlag),
        ([Metadata.FreezeFile, Metadata.SolverOutput, Metadata.SolverProof, Metadata.LogicalName],
            value => !IsFlag(value)),
        .. Setting.Shared.Select(
            setting => (new[] { setting.Name }, new Func<string, bool>(value => Suits(setting, value)))),
    ];

    /// <summary>Our name for the metadata; null when it is ours already, or nothing like ours.</summary>
    public static string? MeantBy(string name, string value)
    {
        if (value.Length == 0 || name.StartsWith("_", StringComparison.Ordinal) || IsOurs(name))
            return null;
        var written = name.Replace("-", "").Replace("_", "").ToLowerInvariant();
        if (written.StartsWith(PropertyPrefix, StringComparison.Ordinal))
            written = written.Substring(PropertyPrefix.Length);
        return Known.Where(kind => kind.Suits(value))
            .SelectMany(kind => kind.Names)
            .FirstOrDefault(ours => IsNear(written, ours.ToLowerInvariant()));
    }

    private static bool IsOurs(string name) =>
        Known.Any(kind => kind.Names.Contains(name, StringComparer.OrdinalIgnoreCase));

    // A warning may fail a build, so none is given for words that projects were free to use before.
    private static bool Suits(Setting setting, string value) => setting switch
    {
        { Name: nameof(Setting.MaxSteps) or nameof(Setting.Workers) } => false,
        _ when Setting.OfQuestion.Contains(setting) => false,
        { Name: nameof(Setting.Preserve) } => StartsWithAny(value, "count"),
        { Allowed.Length: > 0 } => StartsWithAny(value, setting.Allowed),
        { Kind: SettingKind.Number or SettingKind.Seconds } => IsNumber(value),
        _ => IsFlag(value) == (setting.Kind == SettingKind.Flag),
    };

    private static bool IsNumber(string value) => char.IsDigit(value[0]);

    private static bool IsFlag(string value) => bool.TryParse(value, out _);

    private static bool StartsWithAny(string value, params string[] starts) =>
        starts.Any(start => value.StartsWith(start, StringComparison.OrdinalIgnoreCase));

    private static bool IsNear(string written, string ours) =>
        Endings.Any(ending => written == ours + ending) || IsWithin(ours.Length >= LongName ? 2 : 1, written, ours);

    /// <summary>
    /// Whether so many letters added, dropped, replaced or swapped with a neighbour turn one word into the other.
    /// </summary>
    private static bool IsWithin(int slips, string first, string second)
    {
        var shared = first.Zip(second, (a, b) => a == b).TakeWhile(isSame => isSame).Count();
        var left = first.Substring(shared);
        var right = second.Substring(shared);
        if (left.Length == 0 || right.Length == 0)
            return left.Length + right.Length <= slips;

        var isSwap = left.Length > 1 && right.Length > 1 && left[0] == right[1] && left[1] == right[0];
        return slips > 0 && (Skipping(1, 0) || Skipping(0, 1) || Skipping(1, 1) || (isSwap && Skipping(2, 2)));

        bool Skipping(int ofLeft, int ofRight) => IsWithin(slips - 1, left.Substring(ofLeft), right.Substring(ofRight));
    }
}
