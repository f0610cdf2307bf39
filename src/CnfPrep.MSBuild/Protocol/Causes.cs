namespace CnfPrep.MSBuild.Protocol;

/// <summary>
/// All that decides a step's outcome, with no path and no time in it. A result is stale exactly when its causes differ,
/// whether it lies under obj/ with a receipt or in the store under their hash.
/// </summary>
internal static class Causes
{
    /// <summary>From a step's lines in a job: pairs of what a message calls a cause, and its value.</summary>
    public static IEnumerable<KeyValuePair<string, string>> Of(string toolIdentity, IEnumerable<string[]> jobLines) =>
        jobLines.Select(OfLine).Prepend(new("the tool", toolIdentity));

    private static KeyValuePair<string, string> OfLine(string[] line) => line[0] switch
    {
        JobLine.Input => new("the " + line[1], line[3]),
        JobLine.Output => new("the choice of outputs", line[1]),
        _ => new(line[1], line[2]),
    };
}
