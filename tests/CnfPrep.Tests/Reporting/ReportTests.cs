using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Jobs;
using CnfPrep.Questions;
using static CnfPrep.Tests.Dimacs.Texts;

namespace CnfPrep.Tests.Reporting;

public sealed class ReportTests
{
    private const string Hostile = "</script><img src=x onerror=alert(1)><!-- \"&'{0}";

    private static readonly Statistics Run = new(
        new FormulaSize(6, 4000, 9000),
        new FormulaSize(2, 1, 2),
        [
            new Pass("bve", new FormulaSize(3, 4100, 9500), new FormulaSize(3, -100, -500), 7, TimeSpan.FromMilliseconds(1.5)),
            new Pass("bce", new FormulaSize(3, 100, 200), new FormulaSize(0, 4000, 9300), 5, TimeSpan.FromMilliseconds(2)),
            new Pass("bve", new FormulaSize(2, 1, 2), new FormulaSize(1, 99, 198), 1, TimeSpan.FromTicks(1)),
        ],
        TimeSpan.FromMilliseconds(4));

    private static readonly VariableFate[] Fates =
    [
        default,
        new(Fate.Kept),
        new(Fate.FixedOn),
        new(Fate.FixedOff),
        new(Fate.Equal, -1),
        new(Fate.Eliminated),
        new(Fate.Equal, 7),
    ];

    [Fact]
    public void Titles_and_names_stay_text()
    {
        var page = Page($"c 1 {Hostile} / c 4 Other / p cnf 6 0", title: Hostile);
        Assert.DoesNotContain("<img", page, StringComparison.Ordinal);
        Assert.DoesNotContain("<!--", page, StringComparison.Ordinal);
        Assert.Equal(3, page.Split("</script>").Length);
        Assert.Contains(
            "<h1>&lt;/script&gt;&lt;img src=x onerror=alert(1)&gt;&lt;!-- &quot;&amp;&#39;{0}</h1>", page, StringComparison.Ordinal);
        Assert.Equal([$"{Hostile}|1|Kept", $"Other|4|Equal|not {Hostile}"], Rows(page));
    }

    [Fact]
    public void What_the_analysis_finds_reaches_the_names_and_no_reason_is_cut()
    {
        string[] reasons = [.. Enumerable.Range(1, 30).Select(line => $"rule {line}")];
        ModelFinding[] findings =
            [new(FindingKind.Dead, new Rule("A", null, 0), reasons), new(FindingKind.Dead, new Rule("E", null, 0), null)];
        var formula = Read("c 1 A / c 5 E / p cnf 5 1 / 1 0").Document;
        var page = Written(stream => HtmlReport.Write(
            stream, "x.uvl", Run, formula, formula, variables => Array.ConvertAll(variables, variable => Fates[variable]), findings));

        Assert.Equal(["A|1|FixedOff", "E|5|FixedOff"], Rows(page));
        Assert.All(
            ["<summary>and 18 more</summary>", "rule 30", "cnfprep analyze x.uvl --why NAME"],
            text => Assert.Contains(text, page, StringComparison.Ordinal));
    }

    [Fact]
    public void Each_name_has_its_fate_and_a_negated_bit_the_opposite() => Assert.Equal(
        ["A|1|Kept", "B|2|FixedOn", "Größe|3|FixedOff", "F|6|Equal|variable 7", "x[0]|2|FixedOff", "x[2]|4|Equal|A", "x[3]|5|Eliminated"],
        Rows(Page("c 1 A / c 2 B / c 3 Größe / c 5$ _X / c 6 F / p cnf 7 0 / c x -2 TRUE -4 5")));

    [Fact]
    public void Techniques_and_lengths_are_added_up()
    {
        var page = Page("1 0 1 2 0 2 1 0 1 2 3 4 5 6 7 0");
        Assert.Contains("<td>bve</td><td>2</td>\n<td>4</td><td>-1</td><td>-302</td>\n<td>1.5</td>", page, StringComparison.Ordinal);
        Assert.Contains("<td>2</td><td>2</td><td>1</td>", page, StringComparison.Ordinal);
        Assert.Contains("<td>6–8</td><td>1</td><td>0</td>", page, StringComparison.Ordinal);
    }

    [Fact]
    public void The_page_refers_to_nothing_outside_itself() =>
        Assert.DoesNotMatch(@"https?:|src=|href=|url\(|@import", Page("c 1 A / p cnf 1 0"));

    [Fact]
    public void A_refuted_formula_is_called_so_and_has_no_dead_features()
    {
        var page = Page("c 3 A / p cnf 3 0", simplified: "0");
        Assert.Contains("unsatisfiable", page, StringComparison.Ordinal);
        Assert.DoesNotContain("FixedOff\"", page, StringComparison.Ordinal);
    }

    [Fact]
    public void An_empty_run_has_no_undefined_figure()
    {
        var empty = new Formula().Document;
        Assert.DoesNotMatch(
            "NaN|Infinity",
            Written(stream => HtmlReport.Write(stream, "empty", new Statistics(default, default, [], default), empty, empty, _ => [])));
    }

    [Fact]
    public void The_culture_changes_nothing()
    {
        var original = CultureInfo.CurrentCulture;
        var expected = Page("c 1 A / 1 0");
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NumberDecimalSeparator = ",";
        culture.NumberFormat.NumberGroupSeparator = ".";
        culture.NumberFormat.NegativeSign = "\u2212";
        try
        {
            CultureInfo.CurrentCulture = culture;
            Assert.Equal(expected, Page("c 1 A / 1 0"));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Fact]
    public void Statistics_are_written_as_json()
    {
        using var json = JsonDocument.Parse(Written(stream => StatisticsJson.Write(Run, stream)));
        var root = json.RootElement;
        Assert.Equal(
            (4000, 1),
            (root.GetProperty("before").GetProperty("clauses").GetInt32(), root.GetProperty("after").GetProperty("clauses").GetInt32()));
        Assert.Equal(3, root.GetProperty("passes").GetArrayLength());
        Assert.Equal(
            """{"technique":"bve","passes":2,"removed":{"variables":4,"clauses":-1,"literals":-302},"steps":8,"seconds":0.0015001}""",
            string.Concat(root.GetProperty("techniques")[0].GetRawText().Where(character => !char.IsWhiteSpace(character))));
    }

    private static string Page(string original, string title = "x.cnf", string simplified = "1 2 0") => Written(stream =>
        HtmlReport.Write(
            stream,
            title,
            Run,
            Read(original).Document,
            Read(simplified).Document,
            variables => Array.ConvertAll(variables, variable => Fates[variable])));

    private static string[] Rows(string page)
    {
        using var json =
            JsonDocument.Parse(Regex.Match(page, """<script id="data" type="application/json">(.*?)</script>""").Groups[1].Value);
        return [.. json.RootElement.EnumerateArray().Select(row => string.Join('|', row.EnumerateArray()))];
    }
}
