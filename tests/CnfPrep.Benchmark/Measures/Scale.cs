using CnfPrep.Formulas;

namespace CnfPrep.Benchmark.Measures;

/// <summary>How time and memory grow with the formula.</summary>
internal static class Scale
{
    /// <summary>The gates in one layer of the circuit. Larger circuits are deeper, as an unrolled design is.</summary>
    private const int Width = 2000;

    private static readonly Option<int[]> Sizes =
        new("--clauses") { DefaultValueFactory = _ => [1_000_000, 10_000_000], AllowMultipleArgumentsPerToken = true };

    public static Command Command() =>
        Bench.MeasureWithoutFormulas("scale", "Default effort on generated circuits of growing size.", Measure, Sizes);

    private static void Measure(Bench bench)
    {
        var table = new Table("Clauses", "Clauses left", "Time", "Memory", "Time over the first", "Memory over the first");
        var path = bench.Scratch("circuit.cnf");
        Run? first = null;
        foreach (var size in bench.Options.GetRequiredValue(Sizes))
        {
            var clauses = Circuit().Take(size);
            CountedCnf.Write(path, clauses.Max(clause => clause.Max(Math.Abs)), size, clauses);
            var (run, left) = bench.Simplify(bench.Preprocess(bench.Tool, path), new FormulaSize(0, size, 0));
            first ??= run;
            table.Add(
                size,
                left.Clauses,
                run.Time,
                run.Memory,
                Table.Ratio(run.Seconds / first.Seconds),
                Table.Ratio(run.Megabytes / first.Megabytes ?? double.NaN));
        }

        table.Print();
    }

    /// <summary>
    /// Layers of AND, XOR and multiplexer gates, without end. Side constraints keep the gates from being merely unused,
    /// and all hold on one simulated input, so that preprocessing cannot finish early with a refutation.
    /// </summary>
    private static IEnumerable<int[]> Circuit()
    {
        var random = new Random(1);
        List<bool> values = [false, .. Enumerable.Range(0, Width).Select(_ => random.Next(2) == 0)];
        int Pick() => random.Next(values.Count - Width, values.Count) * (random.Next(2) == 0 ? 1 : -1);
        bool Holds(int literal) => values[Math.Abs(literal)] == literal > 0;

        while (true)
        {
            var gate = values.Count;
            var a = Pick();
            var b = Pick();
            var c = Pick();
            (bool Value, int[][] Clauses) definition = random.Next(10) switch
            {
                0 => (random.Next(2) == 0, []),
                < 7 => (Holds(a) && Holds(b), [[-gate, a], [-gate, b], [gate, -a, -b]]),
                < 9 => (Holds(a) != Holds(b), [[-gate, a, b], [-gate, -a, -b], [gate, -a, b], [gate, a, -b]]),
                _ => (Holds(c) ? Holds(a) : Holds(b), [[-gate, -c, a], [-gate, c, b], [gate, -c, -a], [gate, c, -b]]),
            };
            values.Add(definition.Value);
            foreach (var clause in definition.Clauses)
                yield return clause;
            if (random.Next(4) == 0)
                yield return [definition.Value ? gate : -gate, Pick(), Pick()];
        }
    }
}
