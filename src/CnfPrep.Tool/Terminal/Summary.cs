using CnfPrep.Engine;
using CnfPrep.Jobs;

namespace CnfPrep.Tool.Terminal;

/// <summary>What preprocessing did, for people.</summary>
internal static class Summary
{
    public static string Line(Statistics statistics)
    {
        var before = statistics.Before;
        var after = statistics.After;
        return $"{before.Variables:N0} -> {after.Variables:N0} variables, "
            + $"{before.Clauses:N0} -> {after.Clauses:N0} clauses, "
            + $"{before.Literals:N0} -> {after.Literals:N0} literals";
    }

    public static string Provenance(PreprocessOperation run) =>
        run.CameFromStore ? "taken from the store" : $"preprocessed in {Seconds(run.Time)}";

    public static string Seconds(TimeSpan time) => $"{time.TotalSeconds:F2} s";

    /// <summary>
    /// Before, the change that each technique made, and after. Techniques that changed nothing are left out.
    /// </summary>
    public static IEnumerable<string> Table(Statistics statistics)
    {
        var before = statistics.Before;
        var after = statistics.After;
        yield return Row("", "variables", "clauses", "literals", "time");
        yield return Row("before", $"{before.Variables:N0}", $"{before.Clauses:N0}", $"{before.Literals:N0}", "");
        foreach (var (technique, _, removed, _, time) in TechniqueTotal.Of(statistics)
            .Where(total => total.Removed != default))
        {
            yield return Row(
                "  " + technique,
                Change(removed.Variables),
                Change(removed.Clauses),
                Change(removed.Literals),
                Seconds(time));
        }

        yield return Row(
            "after", $"{after.Variables:N0}", $"{after.Clauses:N0}", $"{after.Literals:N0}", Seconds(statistics.Time));
        yield return Row(
            "left",
            Share(after.Variables, before.Variables),
            Share(after.Clauses, before.Clauses),
            Share(after.Literals, before.Literals),
            "");
    }

    private static string Row(string label, string variables, string clauses, string literals, string time) =>
        $"  {label,-17}{variables,12}{clauses,13}{literals,13}{time,10}".TrimEnd();

    private static string Change(long removed) => $"{-removed:+#,0;-#,0;0}";

    private static string Share(long after, long before) => before == 0 ? "-" : $"{100.0 * after / before:F1}%";
}
