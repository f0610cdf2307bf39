using CnfPrep.Formulas;
using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Formats;

/// <summary>
/// Writes counterexamples as a value change dump, with a scope for each and a unit of time for each step.
/// </summary>
internal static class VcdWriter
{
    public static void Write(ByteWriter output, IReadOnlyList<Counterexample> traces)
    {
        var waves = new List<Wave>();
        output.Write("$timescale 1ns $end\n"u8);
        foreach (var trace in traces)
        {
            output.Write($"$scope module {Word(trace.Property.Name)} $end\n");
            foreach (var signal in trace.Run.Design.Signals)
            {
                var (lowest, width) = (signal.LowestIndex, signal.Bits.Length);
                var range = lowest is null ? "" : Invariant($" [{lowest + width - 1}:{lowest}]");
                waves.Add(new Wave(trace, signal, Invariant($"n{waves.Count}")));
                output.Write(Invariant($"$var wire {width} {waves[^1].Code} {Word(signal.Name)}{range} $end\n"));
            }

            output.Write("$upscope $end\n"u8);
        }

        output.Write("$enddefinitions $end\n"u8);
        var end = traces.Select(trace => trace.LastStep + 1).DefaultIfEmpty().Max();
        for (var step = 0; step <= end; step++)
        {
            output.Write(Invariant($"#{step}\n"));
            foreach (var wave in waves.Where(wave => step == 0 || wave.In(step) != wave.In(step - 1)))
            {
                output.Write(
                    wave.Signal.Bits.Length == 1 ? $"{wave.In(step)}{wave.Code}\n" : $"b{wave.In(step)} {wave.Code}\n");
            }
        }
    }

    /// <summary>A space would end a name, and a dollar sign before it would make it a keyword.</summary>
    private static string Word(string name) =>
        string.Concat(
            name.Select((letter, at) => char.IsWhiteSpace(letter) || (letter, at) is ('$', 0) ? '_' : letter));

    private sealed record Wave(Counterexample Trace, Signal Signal, string Code)
    {
        /// <summary>After the failure it is unknown.</summary>
        public string In(int step) => step > Trace.LastStep
            ? "x"
            : string.Concat(Enumerable.Reverse(Signal.BitsIn(step)).Select(bit => Trace.Run[step, bit] ? '1' : '0'));
    }
}
