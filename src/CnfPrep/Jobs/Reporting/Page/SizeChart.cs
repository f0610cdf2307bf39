using CnfPrep.Engine;
using CnfPrep.Formulas;
using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>The size after each pass, as a share of the original's.</summary>
internal static class SizeChart
{
    private const double Left = 70;
    private const double Right = 1085;
    private const double Top = 10;
    private const double Bottom = 210;
    private const double LabelSpacing = 20;
    private const string Description = "The share of variables, clauses and literals left after each pass";

    /// <summary>The three measures of size, each with its CSS class.</summary>
    public static IReadOnlyList<(string Name, string Class, Func<FormulaSize, long> Of)> Series { get; } =
    [
        ("Variables", "variables", size => size.Variables),
        ("Clauses", "clauses", size => size.Clauses),
        ("Literals", "literals", size => size.Literals),
    ];

    public static double Percent(double part, double whole) => whole == 0 ? 0 : 100 * part / whole;

    public static void Write(HtmlWriter html, Statistics statistics)
    {
        List<(string Name, FormulaSize Size)> points =
        [
            ("input", statistics.Before),
            .. statistics.Passes.Select(pass => (pass.Technique, pass.After)),
        ];
        var shares = Series.Select(
            series => points.ConvertAll(point => Percent(series.Of(point.Size), series.Of(statistics.Before))))
            .ToList();
        var highest = Math.Max(100, shares.Max(line => line.Max()));
        var gridStep = 25 * Math.Ceiling(highest / 200);
        var ceiling = gridStep * Math.Ceiling(highest / gridStep);
        var spacing = (Right - Left) / Math.Max(1, points.Count - 1);
        double X(int index) => Left + (index * spacing);
        double Y(double share) => Bottom - ((Bottom - Top) * share / ceiling);

        html.Line($"<section><h2>Size after each pass");
        foreach (var series in Series)
            html.Line($"""<span class="key {series.Class}">{series.Name}</span>""");
        html.Line($"""</h2><svg viewBox="0 0 1100 285" role="img" aria-label="{Description}">""");
        for (var share = 0.0; share <= ceiling; share += gridStep)
        {
            html.Line($"""<line x1="{Left}" x2="{Right}" y1="{Y(share):F1}" y2="{Y(share):F1}"/>""");
            html.Line($"""<text x="{Left - 8}" y="{Y(share) + 4:F1}">{share:F0}%</text>""");
        }

        foreach (var (series, line) in Series.Zip(shares))
        {
            var corners = line.Select((share, index) => Invariant($"{X(index):F1},{Y(share):F1}"));
            html.Line($"""<polyline class="{series.Class}" points="{string.Join(' ', corners)}"/>""");
        }

        foreach (var index in Labelled(shares, spacing))
        {
            var left = X(index) + 4;
            var label = points[index].Name;
            html.Line($"""<text transform="translate({left:F1} {Bottom + 14}) rotate(-45)">{label}</text>""");
        }
        foreach (var (index, (name, size)) in points.Index())
        {
            html.Line(
                $"""<rect x="{X(index) - (spacing / 2):F1}" y="{Top}" width="{spacing:F2}" height="{Bottom - Top}">""");
            var (variables, clauses, literals) = size;
            html.Line($"<title>{name}: {variables:N0} variables, {clauses:N0} clauses, {literals:N0} literals</title>");
            html.Line($"</rect>");
        }

        html.Line($"</svg></section>");
    }

    /// <summary>As many passes as have room for a label, those that changed most first.</summary>
    private static List<int> Labelled(List<List<double>> shares, double spacing)
    {
        List<int> chosen = [0];
        foreach (var index in Enumerable.Range(1, shares[0].Count - 1)
            .OrderByDescending(index => shares.Sum(line => Math.Abs(line[index] - line[index - 1]))))
        {
            if (chosen.TrueForAll(other => Math.Abs(other - index) * spacing >= LabelSpacing))
                chosen.Add(index);
        }

        return chosen;
    }
}
