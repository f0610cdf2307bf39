using System.Text.Json;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Jobs;

namespace CnfPrep.Tool.Terminal;

/// <summary>Prints what <c>analyze</c> found, for a person or as JSON with bare names.</summary>
internal sealed class AnalysisPrinter(NameTable names, bool asJson)
{
    public void Print(Analysis analysis, IReadOnlyDictionary<string, double>? shares) => Print(
        [
            .. Section("Core features, in every product", analysis.Core),
            .. Section("Dead features, in no product", analysis.Dead),
            .. Section("False-optional features, in every product with their parent", analysis.FalseOptional),
            .. Section("Redundant rules, implied by the rest", [.. analysis.Redundant.Select(RuleText.Shown)]),
            .. analysis.Values.Count == 0
                ? []
                : Section("Values, in some product", [.. analysis.Values.Select(set => $"{set.Key}: {set.Value}")]),
            .. shares is null
                ? []
                : Section("Shares of the products", [.. shares.Select(at => $"{at.Key}: {100 * at.Value:G4}%")]),
        ],
        json =>
        {
            json.WriteStrings("core", analysis.Anomalies.Core.Select(NameOf));
            json.WriteStrings("dead", analysis.Anomalies.Dead.Select(NameOf));
            json.WriteStrings(
                "falseOptional", analysis.Anomalies.FalseOptional.Select(feature => NameOf(feature.Variable)));
            json.WriteRules("redundant", analysis.Redundant);
            if (analysis.Values.Count > 0)
                json.WriteResults("values", analysis.Values);
            if (shares is null)
                return;
            json.WriteStartObject("shares");
            foreach (var (name, share) in shares)
                json.WriteNumber(name, share);
            json.WriteEndObject();
        });

    public void Print(Conflict conflict) =>
        Print(ConflictWording.Lines(conflict), json => json.WriteConflict(conflict));

    public void Print(string feature, Reason? reason) => Print(
        reason is null
            ? [$"{feature} is open: it can be chosen or left out."]
            : [Sentence(feature, reason), .. reason.Reasons.Lines()],
        json =>
        {
            json.WriteString("feature", feature);
            json.WritePropertyName("value");
            json.WriteRawValue(reason is null ? "null" : reason.Value ? "true" : "false");
            json.WriteStrings("choices", reason?.Choices ?? []);
            json.WriteRules("rules", reason?.Rules ?? []);
            if (reason is { Totals.Count: > 0 })
                json.WriteTotals(reason.Totals);
            if (reason is { IsMinimal: false })
                json.WriteBoolean("rulesAreMinimal", false);
        });

    private static IEnumerable<string> Section(string title, IReadOnlyList<string> items) =>
        [items.Count == 0 ? $"{title}: none" : $"{title}: {items.Count:N0}", .. items.Select(item => "  " + item)];

    private static string Sentence(string feature, Reason reason)
    {
        var condition = reason.Choices.Count == 0 ? "" : $" with {Prose.Listed(reason.Choices)}";
        var ending = reason.Rules.Count == 0 ? "." : ", because of:";
        return $"{feature} is in {(reason.Value ? "every" : "no")} product{condition}{ending}";
    }

    private string NameOf(int variable) => names.NameOf(variable) ?? FormattableString.Invariant($"{variable}");

    private void Print(IEnumerable<string> lines, Action<Utf8JsonWriter> writeProperties)
    {
        if (!asJson)
        {
            StandardOutput.WriteLines([.. lines.Select(Messages.Printable)]);
            return;
        }

        using var output = new StandardOutput();
        using var json = JsonOutput.Open(output);
        json.WriteStartObject();
        writeProperties(json);
        json.WriteEndObject();
        json.EndLine(output);
    }
}
