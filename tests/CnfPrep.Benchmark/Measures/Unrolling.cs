using System.Globalization;

namespace CnfPrep.Benchmark.Measures;

/// <summary>Bounded model checking: a formula that grows by one step of a design between questions.</summary>
internal static class Unrolling
{
    public static Command Command() =>
        Bench.Measure("unrolling", "Designs unrolled step by step, by Solver and as iCNF, over CaDiCaL's library.", Measure);

    private static void Measure(Bench bench)
    {
        var table = new Table("Design", "Steps", "CaDiCaL", "Solver", "iCNF");
        var rows = new List<(double Cadical, double Solver, double Icnf)>();
        foreach (var design in bench.Unpacked(quickOnly: false, ".aig"))
        {
            var index = Path.Combine(design.Folder, "index.tsv");
            var failsAt = Tsv.Column(index, "fails_at")[design.Name];
            var fails = failsAt != "-";
            var depth = fails ? Number(failsAt) + 1 : Number(Tsv.Column(index, "depth")[design.Name]);
            var steps = UnrolledDesign.Steps(design.Path, depth);
            bool[] expected = [.. steps.Select((_, step) => fails && step == depth - 1)];

            var cadical = Timed(() => ByCadical(steps));
            var solver = Timed(() => BySolver(steps));
            var command = bench.Time(bench.Tool.With("solve", WriteIcnf(steps, bench.Scratch("steps.icnf")), "--quiet"));
            if (!command.TimedOut)
                Check(command.Output.Split('\n').Where(line => line is ['s', ..]).Select(line => line == "s SATISFIABLE"));
            table.Add(design.Name, depth, Table.Seconds(cadical), Table.Seconds(solver), command.Time);
            rows.Add((cadical, solver, command.Score));

            double Timed(Func<bool[]> answers) =>
                Enumerable.Range(0, bench.Repeats).Select(_ => Bench.Seconds(() => Check(answers()))).ToList().Median();

            void Check(IEnumerable<bool> answers)
            {
                if (!answers.SequenceEqual(expected))
                    throw new BenchmarkException($"An answer for {design.Name} is wrong.");
            }
        }

        table.Add(
            "Total",
            "",
            Table.Seconds(rows.Sum(row => row.Cadical)),
            Table.Seconds(rows.Sum(row => row.Solver)),
            Table.Seconds(rows.Sum(row => row.Icnf)));
        table.Add(
            "Geometric mean over CaDiCaL",
            "",
            "",
            Table.Ratio(rows.Select(row => row.Solver / row.Cadical).GeometricMean()),
            Table.Ratio(rows.Select(row => row.Icnf / row.Cadical).GeometricMean()));
        table.Print();
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static bool[] ByCadical(List<UnrolledStep> steps)
    {
        using var cadical = new CadicalLibrary();
        return Answers(steps, cadical.AddClause, cadical.IsSatisfiable);
    }

    private static bool[] BySolver(List<UnrolledStep> steps)
    {
        var solver = new Solver();
        return Answers(steps, clause => solver.AddClause(clause), bad => solver.Solve([bad]) == SolveStatus.Satisfiable);
    }

    private static bool[] Answers(List<UnrolledStep> steps, Action<int[]> addClause, Func<int, bool> isSatisfiable) =>
    [
        .. steps.Select(step =>
        {
            step.Clauses.ForEach(addClause);
            return isSatisfiable(step.Bad);
        }),
    ];

    private static string WriteIcnf(List<UnrolledStep> steps, string path)
    {
        using var file = File.CreateText(path);
        file.WriteLine("p inccnf");
        foreach (var step in steps)
        {
            step.Clauses.ForEach(clause => file.WriteLine($"{string.Join(' ', clause)} 0"));
            file.WriteLine($"a {step.Bad} 0");
        }

        return path;
    }
}
