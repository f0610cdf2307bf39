using System.Globalization;
using System.Text;

namespace CnfPrep.Benchmark.Harness;

/// <summary>The clauses of one step of a design, and the literal that says that its property fails there.</summary>
internal sealed record UnrolledStep(List<int[]> Clauses, int Bad);

/// <summary>A circuit in binary AIGER, encoded gate by gate for one step after another, with no simplification.</summary>
internal sealed class UnrolledDesign
{
    private const int True = 1;

    private readonly BinaryReader _file;
    private readonly int _inputs;
    private readonly int[][] _latches;
    private readonly int _bad;
    private readonly int[] _constraints;
    private readonly (int Left, int Right)[] _gates;
    private int _lastVariable = True;

    private UnrolledDesign(BinaryReader file)
    {
        _file = file;
        int[] header = [.. ReadLine(skipped: 1), 0, 0];
        var (outputs, badStates) = (header[3], header[5]);
        _inputs = header[1];
        _latches = ReadLines(header[2]);
        _bad = ReadLines(outputs + badStates)[badStates > 0 ? outputs : 0][0];
        _constraints = Array.ConvertAll(ReadLines(header[6]), line => line[0]);
        _gates = new (int, int)[header[4]];
        for (var gate = 0; gate < _gates.Length; gate++)
        {
            var left = (2 * (FirstGate + gate)) - file.Read7BitEncodedInt();
            _gates[gate] = (left, left - file.Read7BitEncodedInt());
        }
    }

    private int FirstGate => 1 + _inputs + _latches.Length;

    /// <summary>Each step after the first also says that the property held in the one before.</summary>
    public static List<UnrolledStep> Steps(string path, int depth)
    {
        using var file = new BinaryReader(File.OpenRead(path));
        return new UnrolledDesign(file).Unroll(depth);
    }

    private List<UnrolledStep> Unroll(int depth)
    {
        var steps = new List<UnrolledStep>();
        var values = new int[FirstGate + _gates.Length];
        values[0] = -True;
        var state = Array.ConvertAll(_latches, latch => latch switch { [_] or [_, 0] => -True, [_, 1] => True, _ => ++_lastVariable });
        while (steps.Count < depth)
        {
            List<int[]> clauses = [[steps.Count == 0 ? True : -steps[^1].Bad]];
            for (var input = 1; input <= _inputs; input++)
                values[input] = ++_lastVariable;
            state.CopyTo(values, 1 + _inputs);
            foreach (var (index, (left, right)) in _gates.Index())
            {
                var output = values[FirstGate + index] = ++_lastVariable;
                clauses.AddRange([-output, ValueOf(left)], [-output, ValueOf(right)], [output, -ValueOf(left), -ValueOf(right)]);
            }

            clauses.AddRange(_constraints.Select(constraint => new[] { ValueOf(constraint) }));
            steps.Add(new UnrolledStep(clauses, ValueOf(_bad)));
            state = Array.ConvertAll(_latches, latch => ValueOf(latch[0]));
        }

        return steps;

        int ValueOf(int literal) => literal % 2 == 0 ? values[literal / 2] : -values[literal / 2];
    }

    private int[][] ReadLines(int count) => [.. Enumerable.Range(0, count).Select(_ => ReadLine(skipped: 0))];

    private int[] ReadLine(int skipped)
    {
        var line = new StringBuilder();
        for (var next = _file.ReadByte(); next != '\n'; next = _file.ReadByte())
            line.Append((char)next);
        return [.. line.ToString().Split(' ').Skip(skipped).Select(number => int.Parse(number, CultureInfo.InvariantCulture))];
    }
}
