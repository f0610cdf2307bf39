using System.Text.Encodings.Web;
using System.Text.Json;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Questions;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal sealed class ExplainCommand : ToolCommand
{
    private const string Clause = "--clause";
    private const string Witness = "--witness";
    private const string Json = "--json";

    public ExplainCommand()
        : base(
            "explain",
            "Say why a clause can go: which properties hold of it, each with its evidence.",
            "explain car.cnf --clause \"-Sunroof -Convertible\"",
            "explain car.cnf --clause \"1 -2\" --witness \"-2 4\" --json")
    {
        AddOperand("formula", "The formula, which need not hold the clause.");
        AddValue(
            Clause, "LITERALS", "Numbers or names between spaces or commas, each negated by a leading -.",
            required: true, ValueKind.Words);
        AddValue(Witness, "LITERALS", "An assignment to check as a PR witness for the clause.", kind: ValueKind.Words);
        AddFlag(Json, "Print JSON.");
        AddValue("--budget", "STEPS", "The steps that each property may take before it is unknown.");
        AddSettings(Setting.MaxSetSize, Setting.MaxExternal);
        AddReadingOptions();
        AddQuiet();
    }

    protected override int Run(FrontEnd frontEnd)
    {
        var file = FormulaOperand();
        var options = Settings.Engine(freezeFile: null);
        var formula = frontEnd.ReadAndWarn(file);
        frontEnd.Progress?.Show(file.Name, "explaining");
        var explanation = Explainer.Explain(
            formula.Document, Text(Clause).Value!, Text(Witness).Value, options, frontEnd.Cancellation);
        if (Text(Json).Flag())
            WriteJson(explanation);
        else
            StandardOutput.WriteLines(LinesOf(explanation).Select(Messages.Printable));
        return ExitCode.Done;
    }

    private static IEnumerable<Finding> FindingsOf(Explanation explanation) =>
        explanation.Findings.Append(explanation.Witness).OfType<Finding>();

    private static string AnswerOf(Finding finding) => finding.Verdict switch
    {
        Verdict.Yes => "yes",
        Verdict.No => "no",
        _ => "unknown",
    };

    private static IEnumerable<string> LinesOf(Explanation explanation)
    {
        yield return $"The clause {explanation.Clause} is {(explanation.IsInFormula ? "" : "not ")}in the formula.";
        foreach (var finding in FindingsOf(explanation))
        {
            var head = $"{finding.Property,-15}{AnswerOf(finding),-9}";
            foreach (var (index, sentence) in finding.Evidence.DefaultIfEmpty("").Index())
                yield return ((index == 0 ? head : new string(' ', head.Length)) + sentence).TrimEnd();
        }
    }

    private static void WriteJson(Explanation explanation)
    {
        using var output = new StandardOutput();
        using var json =
            new Utf8JsonWriter(
                output,
                new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        json.WriteStartObject();
        json.WriteString("clause", explanation.Clause);
        json.WriteBoolean("inFormula", explanation.IsInFormula);
        WriteArray(json, "holds", explanation.Holds);
        WriteArray(
            json, "unknown", explanation.Findings.Where(finding => finding.Verdict == Verdict.Unknown).Select(
                finding => finding.Property));
        json.WriteStartObject("findings");
        foreach (var finding in FindingsOf(explanation))
        {
            json.WriteStartObject(finding.Property);
            json.WriteString("verdict", AnswerOf(finding));
            WriteArray(json, "evidence", finding.Evidence);
            json.WriteEndObject();
        }

        json.WriteEndObject();
        json.WriteEndObject();
        json.Flush();
        output.WriteByte((byte)'\n');
    }

    private static void WriteArray(Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
            json.WriteStringValue(item);
        json.WriteEndArray();
    }
}
