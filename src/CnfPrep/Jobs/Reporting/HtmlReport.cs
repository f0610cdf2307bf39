using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Questions;
using static CnfPrep.Jobs.SizeChart;

namespace CnfPrep.Jobs;

/// <summary>One run as a single page that loads nothing.</summary>
internal static class HtmlReport
{
    /// <summary>The shortest clause of each row in the table of lengths.</summary>
    private static readonly int[] LengthRows = [0, 1, 2, 3, 4, 5, 6, 9, 17, 33, 101];

    /// <summary>
    /// Writes the page. The function tells what became of each of the original's variables that it is given.
    /// </summary>
    public static void Write(
        Stream stream,
        string title,
        Statistics statistics,
        CnfDocument original,
        CnfDocument simplified,
        Func<int[], VariableFate[]> fatesOf,
        ModelFinding[]? findings = null,
        ModelDiff? diff = null)
    {
        var before = CountLengths(original.Clauses);
        var after = CountLengths(simplified.Clauses);
        var isRefuted = after[0] > 0;
        var verdict = isRefuted ? "Preprocessing alone shows that the formula is unsatisfiable."
            : simplified.Clauses.Count == 0
                ? "No clause is left: the formula is satisfiable, and a model follows without a solver."
            : "";

        using var html = new HtmlWriter(stream);
        html.Line($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <title>{title} - CnfPrep</title>
            """);
        html.Embed("style", "report.css");
        html.Line($"</head><body><h1>{title}</h1>");
        html.Line(
            $"<p>Preprocessed by CnfPrep in {statistics.Time.TotalMilliseconds:N1} ms. <strong>{verdict}</strong></p>");
        WriteSizes(html, statistics);
        if (diff is not null)
            WriteDiff(html, diff);
        if (findings is not null)
            FindingList.Write(html, findings, title);
        SizeChart.Write(html, statistics);
        html.Line($"""<div class="pair">""");
        WriteTechniques(html, TechniqueTotal.Of(statistics));
        WriteLengths(html, before, after);
        html.Line($"</div>");

        // With no model, every variable would be both mandatory and dead.
        if (!isRefuted && findings is not [{ Kind: FindingKind.NoProduct }])
            NameList.Write(html, original.Names, fatesOf, findings);
        html.Line($"</body></html>");
    }

    private static void WriteDiff(HtmlWriter html, ModelDiff diff)
    {
        html.Line($"""<section id="diff"><h2>Compared with the baseline</h2>""");
        foreach (var line in DiffWording.Lines(diff))
            html.Line($"<p>{line}</p>");
        html.Line($"</section>");
    }

    private static void WriteSizes(HtmlWriter html, Statistics statistics)
    {
        html.Line($"""<div class="sizes">""");
        foreach (var (name, cssClass, of) in Series)
        {
            var before = of(statistics.Before);
            var after = of(statistics.After);
            html.Line($"""<section class="{cssClass}"><h2>{name}</h2>""");
            html.Line(
                $"<strong>{after:N0}</strong><p>left of {before:N0} ({Percent(after, before):F1}%)</p></section>");
        }

        html.Line($"</div>");
    }

    private static void WriteTechniques(HtmlWriter html, IReadOnlyList<TechniqueTotal> totals)
    {
        var mostClauses = totals.Select(total => total.Removed.Clauses).Append(0).Max();
        var longest = totals.Select(total => total.Time.Ticks).Append(0).Max();
        html.Line($"""
            <section><h2>Removed by each technique<span class="key clauses">Clauses</span><span
              class="key time">Time</span></h2>
            <table><tr><th>Technique</th><th>Passes</th><th>Variables</th><th>Clauses</th>
            <th>Literals</th><th>ms</th><th></th></tr>
            """);
        foreach (var (technique, passes, removed, _, time) in totals)
        {
            var (variables, clauses, literals) = removed;
            html.Line($"<tr><td>{technique}</td><td>{passes:N0}</td>");
            html.Line($"<td>{variables:N0}</td><td>{clauses:N0}</td><td>{literals:N0}</td>");
            html.Line($"<td>{time.TotalMilliseconds:N1}</td>");
            WriteBars(
                html,
                ("clauses", Percent(Math.Max(0, removed.Clauses), mostClauses)),
                ("time", Percent(time.Ticks, longest)));
        }

        html.Line($"</table></section>");
    }

    private static void WriteLengths(HtmlWriter html, int[] before, int[] after)
    {
        var most = Math.Max(before.Max(), after.Max());
        html.Line($"""
            <section><h2>Clause lengths<span class="key before">Before</span><span class="key clauses">After</span></h2>
            <table><tr><th>Literals</th><th>Before</th><th>After</th><th></th></tr>
            """);
        foreach (var (row, shortest) in LengthRows.Index().Where(row => before[row.Index] + after[row.Index] > 0))
        {
            var range = row == LengthRows.Length - 1
                ? "+"
                : LengthRows[row + 1] == shortest + 1 ? ""
                : FormattableString.Invariant($"–{LengthRows[row + 1] - 1}");
            html.Line($"<tr><td>{shortest}{range}</td><td>{before[row]:N0}</td><td>{after[row]:N0}</td>");
            WriteBars(html, ("before", Percent(before[row], most)), ("clauses", Percent(after[row], most)));
        }

        html.Line($"</table></section>");
    }

    private static void WriteBars(
        HtmlWriter html, (string Class, double Width) upper, (string Class, double Width) lower) =>
        html.Line($"""
            <td class="bars"><div class="bar {upper.Class}" style="width:{upper.Width:F1}%"></div>
            <div class="bar {lower.Class}" style="width:{lower.Width:F1}%"></div></td></tr>
            """);

    private static int[] CountLengths(ClauseList clauses)
    {
        var counts = new int[LengthRows.Length];
        foreach (var clause in clauses)
        {
            var row = Array.BinarySearch(LengthRows, clause.Length);
            counts[row >= 0 ? row : ~row - 1]++;
        }

        return counts;
    }
}
