using System.Text.Json;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Formats;

/// <summary>Writes counterexamples in full.</summary>
internal static class TraceWriter
{
    /// <summary>Each step with every signal.</summary>
    public static void WriteNames(ByteWriter output, Counterexample trace)
    {
        for (var step = 0; step <= trace.LastStep; step++)
        {
            output.Write(Invariant($"step {step}\n"));
            foreach (var signal in trace.Run.Design.Signals)
            {
                output.Write(
                    $"  {signal.Label} = {Signal.Shown(trace.Run.ValueOf(signal, step), signal.Bits.Length)}\n");
            }
        }
    }

    /// <summary>A line of values for the latches and the inputs, as the unrolled formula numbers them.</summary>
    public static void WriteLiterals(ByteWriter output, Counterexample trace)
    {
        var design = trace.Run.Design;
        var latches =
            Enumerable.Range(0, design.Latches.Length).Select(at => Signed(0, design.FirstLatch + at, at + 1));
        var inputs =
            from step in Enumerable.Range(0, trace.LastStep + 1)
            from input in Enumerable.Range(0, design.InputCount)
            select Signed(step, 1 + input, Stimulus.VariableOf(design, step, input));
        output.Write("v "u8);
        output.WriteNumbers([.. latches, .. inputs, 0]);

        int Signed(int step, int node, int variable) => trace.Run[step, Literal.Positive(node)] ? variable : -variable;
    }

    /// <summary>An object for each step. A bit is true or false, and a word is a decimal string.</summary>
    public static void WriteJson(Utf8JsonWriter json, Counterexample trace)
    {
        json.WriteStartArray("trace");
        for (var step = 0; step <= trace.LastStep; step++)
        {
            json.WriteStartObject();
            foreach (var signal in trace.Run.Design.Signals.DistinctBy(signal => signal.Label))
            {
                if (signal.Bits.Length == 1)
                    json.WriteBoolean(signal.Label, trace.Run.ValueOf(signal, step).IsOne);
                else
                    json.WriteString(signal.Label, Invariant($"{trace.Run.ValueOf(signal, step)}"));
            }

            json.WriteEndObject();
            json.Flush();
        }

        json.WriteEndArray();
    }

    /// <summary>
    /// As AIGER 1.9 defines it: the property, the latches' first values, and the inputs of each step.
    /// </summary>
    public static void WriteWitness(ByteWriter output, Counterexample trace)
    {
        var design = trace.Run.Design;
        output.Write(Invariant($"1\nb{trace.Property.Index}\n"));
        WriteBits(step: 0, design.FirstLatch, design.Latches.Length);
        for (var step = 0; step <= trace.LastStep; step++)
            WriteBits(step, firstNode: 1, design.InputCount);
        output.Write(".\n"u8);

        void WriteBits(int step, int firstNode, int count)
        {
            for (var node = firstNode; node < firstNode + count; node++)
                output.Write(trace.Run[step, Literal.Positive(node)] ? (byte)'1' : (byte)'0');
            output.Write((byte)'\n');
        }
    }
}
