using System.Text.Json;
using CnfPrep.Formulas;
using CnfPrep.Questions;
using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>
/// What became of each named variable. The rows travel as JSON, and the page's script searches and shows them.
/// </summary>
internal static class NameList
{
    public static void Write(
        HtmlWriter html, NameTable names, Func<int[], VariableFate[]> fatesOf, ModelFinding[]? findings)
    {
        List<(string Name, int Literal)> rows =
        [
            .. names.Variables.Where(name => !name.IsHelper).Select(name => (name.Name, name.Variable)),
            .. names.Words.SelectMany(word =>
                word.Bits.Select((bit, index) => (Invariant($"{word.Name}[{index}]"), bit)).Where(
                    row => !WordName.IsConstant(row.bit))),
        ];

        html.Line($"<section><h2>Named variables</h2>");
        if (rows.Count == 0)
        {
            html.Line($"<p>The formula names no variable.");
            html.Line($"A comment line such as <code>c 7 Sunroof</code> names one.</p></section>");
            return;
        }

        var completeness = findings is null
            ? "Preprocessing does not search, so others may be too; "
            + "an analysis (--analyze, or Analyze in a build) finds all that are fixed."
            : "Those that the analysis finds dead or core count as fixed.";
        html.Line($"""
            <p>Fixed and equal variables are so in every model of the original. {completeness}
            An eliminated variable gets its value when a model is reconstructed.</p>
            <noscript><p>This list needs JavaScript.</p></noscript>
            <div class="controls">
            <input id="search" type="search" placeholder="Name, number or outcome"
              aria-label="Search by name, number or outcome">
            <div id="filters"></div></div>
            <table id="names"><thead><tr><th>Name</th><th>No.</th><th>Outcome</th></tr></thead><tbody></tbody></table>
            <div class="controls"><button id="more">Show more</button><span
              id="shown" role="status"></span></div></section>
            """);
        var fates = fatesOf([.. rows.Select(row => Math.Abs(row.Literal))]);
        var analysed = (findings ?? []).ToLookup(finding => finding.Kind, finding => finding.Subject.Text);
        var dead = analysed[FindingKind.Dead].SelectMany(OnlyVariable).ToHashSet();
        var core = analysed[FindingKind.Core].SelectMany(OnlyVariable).ToHashSet();
        for (var row = 0; row < fates.Length; row++)
        {
            var variable = Math.Abs(rows[row].Literal);
            if (dead.Contains(variable) || core.Contains(variable))
                fates[row] = new VariableFate(dead.Contains(variable) ? Fate.FixedOff : Fate.FixedOn);
        }

        html.Wrap(
            """<script id="data" type="application/json">""",
            "</script>",
            stream => WriteRows(stream, rows, fates, names));
        html.Embed("script", "report.js");

        IEnumerable<int> OnlyVariable(string name) =>
            names.LiteralsOf(name) is [var only] && !names.IsWord(name) ? [only] : [];
    }

    /// <summary>The default encoder escapes angle brackets, so no name can close the script element.</summary>
    private static void WriteRows(
        Stream stream, List<(string Name, int Literal)> rows, VariableFate[] fates, NameTable names)
    {
        var firstRows = rows.DistinctBy(row => Math.Abs(row.Literal)).ToDictionary(row => Math.Abs(row.Literal));
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartArray();
        foreach (var ((name, literal), fate) in rows.Zip(fates))
        {
            json.WriteStartArray();
            json.WriteStringValue(name);
            json.WriteNumberValue(Math.Abs(literal));
            json.WriteStringValue(Word(fate.Fate, isNegated: literal < 0));
            if (fate.Fate == Fate.Equal)
                json.WriteStringValue(Describe(Math.Sign(literal) * fate.EqualTo));
            json.WriteEndArray();
        }

        json.WriteEndArray();

        string Describe(int literal)
        {
            var variable = Math.Abs(literal);
            var (name, named) = firstRows.TryGetValue(variable, out var row)
                ? row
                : (names.NameOf(variable) ?? Invariant($"variable {variable}"), variable);
            return named == literal ? name : $"not {name}";
        }
    }

    /// <summary>A bit of a vector may be a negated variable, and is then off when the variable is on.</summary>
    private static string Word(Fate fate, bool isNegated) => fate switch
    {
        Fate.FixedOn or Fate.FixedOff =>
            fate == Fate.FixedOn != isNegated ? nameof(Fate.FixedOn) : nameof(Fate.FixedOff),
        _ => fate.ToString(),
    };
}
