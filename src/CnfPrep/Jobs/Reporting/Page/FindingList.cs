using CnfPrep.Questions;

namespace CnfPrep.Jobs;

/// <summary>The analysis: a list for each kind of finding, with the reasons that were sought.</summary>
internal static class FindingList
{
    private const int MaxShown = 2000;
    private const int ReasonsInView = 12;
    private const int FewEnoughToOpen = 10;

    private static readonly (FindingKind Kind, string Title, string Meaning)[] Kinds =
    [
        (FindingKind.Dead, "Dead features", "in no product"),
        (
            FindingKind.FalseOptional,
            "False-optional features",
            "marked optional, but in every product that has their parent"),
        (FindingKind.Redundant, "Redundant rules", "implied by the rest"),
        (FindingKind.Core, "Core features", "in every product"),
    ];

    public static void Write(HtmlWriter html, ModelFinding[] findings, string formula)
    {
        html.Line($"""<section class="analysis"><h2>Analysis</h2>""");
        if (findings is [{ Kind: FindingKind.NoProduct } only])
        {
            html.Line($"<p>There is no product at all.</p>");
            WriteReasons(html, only);
        }
        else
        {
            foreach (var (kind, title, meaning) in Kinds)
                WriteKind(html, Array.FindAll(findings, finding => finding.Kind == kind), title, meaning, formula);
        }

        html.Line($"</section>");
    }

    private static void WriteKind(
        HtmlWriter html, ModelFinding[] findings, string title, string meaning, string formula)
    {
        var isOpen = findings is [{ Reasons: not null }, ..] && findings.Length <= FewEnoughToOpen;
        html.Line($"<details {(isOpen ? "open" : "")}>");
        html.Line($"<summary><strong>{title}: {findings.Length:N0}</strong> <span>{meaning}</span></summary>");
        var explained = findings.Count(finding => finding.Reasons is not null);
        if (explained < findings.Length && findings[0].Kind == FindingKind.Redundant)
        {
            html.Line($"<p>The first {explained:N0} have their reasons. Deleting those brings the next into view.</p>");
        }
        else if (explained < findings.Length)
        {
            html.Line($"<p>For a feature that has no reason here, run");
            html.Line($"<code>cnfprep analyze {formula} --why NAME</code>.</p>");
        }

        html.Line($"<ul>");
        foreach (var finding in findings.Take(MaxShown))
        {
            var place = finding.Subject.File is { } file
                ? FormattableString.Invariant($"{file}({finding.Subject.Line})")
                : "";
            html.Line($"<li><code>{finding.Subject.Text}</code> <span>{place}</span>");
            WriteReasons(html, finding);
            html.Line($"</li>");
        }

        if (findings.Length > MaxShown)
            html.Line($"<li>and {findings.Length - MaxShown:N0} more, which <code>cnfprep analyze</code> lists</li>");
        html.Line($"</ul></details>");
    }

    private static void WriteReasons(HtmlWriter html, ModelFinding finding)
    {
        var lines = finding.Reasons ?? [];
        foreach (var (index, line) in lines.Index())
        {
            if (index == ReasonsInView)
                html.Line($"""<details class="rest"><summary>and {lines.Length - ReasonsInView:N0} more</summary>""");
            html.Line($"""<div class="reason">{line.Trim()}</div>""");
        }

        if (lines.Length > ReasonsInView)
            html.Line($"</details>");
    }
}
