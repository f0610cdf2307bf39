using CnfPrep.Formats;
using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>Prints the verdicts on a circuit, with each failure in full.</summary>
internal static class DesignAnswerWriter
{
    public static void Write(Stream stream, ModelFormat format, DesignAnswer answer)
    {
        if (format == ModelFormat.Json)
        {
            WriteJson(stream, answer);
            return;
        }

        var output = new ByteWriter(stream);
        if (format == ModelFormat.Vcd)
            VcdWriter.Write(output, answer.Failures);
        else if (format == ModelFormat.Aiger)
            WriteWitnesses(output, answer);
        else
            WriteText(output, answer, isByName: format == ModelFormat.Names);
        output.Flush();
    }

    /// <summary>The format's 0 says that a property holds for ever, so a bounded pass is a 2, for unknown.</summary>
    private static void WriteWitnesses(ByteWriter output, DesignAnswer answer)
    {
        foreach (var failure in answer.Failures)
            TraceWriter.WriteWitness(output, failure);
        foreach (var verdict in answer.Failures is [] ? answer.Verdicts : [])
        {
            var isProved = verdict.Status == SolveStatus.Unsatisfiable && answer.Design.Latches is [];
            output.Write(Invariant($"{(isProved ? 0 : 2)}\nb{verdict.Property.Index}\n.\n"));
        }
    }

    private static void WriteText(ByteWriter output, DesignAnswer answer, bool isByName)
    {
        output.Write($"s {ModelWriter.Word(answer.Status).ToUpperInvariant()}\n");
        foreach (var verdict in answer.Verdicts)
        {
            output.Write($"{(isByName ? '#' : 'c')} {answer.Describe(verdict)}\n");
            if (verdict.Failure is { } failure && isByName)
                TraceWriter.WriteNames(output, failure);
        }

        if (!isByName && answer.Failures is [var shortest, ..])
            TraceWriter.WriteLiterals(output, shortest);
    }

    private static void WriteJson(Stream stream, DesignAnswer answer)
    {
        using var json = JsonOutput.Open(stream);
        json.WriteStartObject();
        json.WriteString("status", ModelWriter.Word(answer.Status));
        json.WriteNumber("depth", answer.Design.Depth);
        json.WriteStartArray("checks");
        foreach (var verdict in answer.Verdicts)
        {
            json.WriteStartObject();
            json.WriteString("name", verdict.Property.Name);
            json.WriteString("status", ModelWriter.Word(verdict.Status));
            json.WriteNumber("safeSteps", verdict.SafeSteps);
            if (verdict.Failure is { } failure)
            {
                json.WriteNumber("failsAt", failure.LastStep);
                TraceWriter.WriteJson(json, failure);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.EndLine(stream);
    }
}
