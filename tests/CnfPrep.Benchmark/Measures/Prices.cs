using System.Globalization;
using System.Numerics;
using CnfPrep.Formulas;

namespace CnfPrep.Benchmark.Measures;

/// <summary>The cheapest and the dearest product of each model, against a MaxSAT solver and against CP-SAT.</summary>
internal static class Prices
{
    private const string Price = "price";

    private static readonly Option<string> Lists =
        new("--prices") { Description = "A folder with NAME.csv.xz for each model that is to be measured.", Required = true };

    public static Command Command() => Bench.Measure("prices", "Best products, as commands and warm.", Measure, Lists);

    private static void Measure(Bench bench)
    {
        var table = new Table("Model", "Goal", "solve", "EvalMaxSAT", "Ratio", "Warm", "CP-SAT", "Ratio");
        var runs = new List<(double Ours, double Theirs)>();
        var warmRuns = new List<(double Ours, double Theirs)>();
        foreach (var model in bench.Unpacked(quickOnly: false, ".uvl"))
        {
            var prices = Path.Combine(bench.Options.GetRequiredValue(Lists), $"{model.Name}.csv.xz");
            if (!File.Exists(prices))
                continue;
            prices = bench.Unpack(prices, "prices.csv");
            var formula = Formula.LoadWithAttributes(model.Path, prices);
            var empty = Preprocessor.Run(formula, new() { FreezeNamed = true }).OpenSession().Configure();
            foreach (var (option, goal) in new[] { ("--minimize", Goal.Minimize(Price)), ("--maximize", Goal.Maximize(Price)) })
            {
                var sum = goal.FormIn(formula.Features);
                var wcnf = WriteWeighted(formula.Document, sum, bench.Scratch("prices.wcnf"));
                var ours = bench.Time(bench.Tool.With("solve", model.Path, "--attributes", prices, option, Price));
                var theirs = bench.Time(new Invocation(Invocation.Require(Peers.EvalMaxSat), wcnf));
                var best = empty.Optimize([goal])!;
                var warm = bench.Time(() => empty.Optimize([goal]));
                var (optimum, cpSat) = CpSat(wcnf, bench);
                if (!ours.Output.Contains(", proved", StringComparison.Ordinal)
                    || sum.UnitsIn(literal => best.Model[literal]) - sum.Floor != optimum)
                {
                    throw new BenchmarkException($"{model.Name} is not proved, or CP-SAT has another optimum.");
                }

                runs.Add((ours.Seconds, theirs.Seconds));
                warmRuns.Add((warm, cpSat));
                table.Add(
                    model.Name, option[2..], ours.Time, theirs.Time, Table.Ratio(ours.Seconds / theirs.Seconds),
                    Table.Seconds(warm), Table.Seconds(cpSat), Table.Ratio(warm / cpSat));
            }
        }

        table.Add(["Total, and geometric mean", "", .. Table.Summary(runs), .. Table.Summary(warmRuns)]);
        table.Print();
    }

    private static string WriteWeighted(CnfDocument formula, LinearForm sum, string path)
    {
        var units = new ClauseList();
        foreach (var (literal, weight) in sum.Literals.Zip(sum.Weights))
            units.Add([weight.Sign < 0 ? literal : -literal]);
        var soft = new SoftClauses(units, Array.ConvertAll(sum.Weights, weight => (ulong)BigInteger.Abs(weight)), HasHeader: false);
        using var file = File.Create(path);
        new Formula(new CnfDocument(formula.Clauses, formula.VariableCount, new NameTable(), null) { Soft = soft }).Save(file);
        return path;
    }

    /// <summary>Its first run warms it up.</summary>
    private static (BigInteger Optimum, double Seconds) CpSat(string wcnf, Bench bench)
    {
        var run = new Invocation(Invocation.Require("CnfPrep.CpSat"), wcnf, $"{bench.Repeats + 1}").Execute(10 * bench.Limit);
        if (run.TimedOut)
            throw new BenchmarkException("CP-SAT did not finish.");
        var lines = run.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(' ')).ToList();
        return (
            BigInteger.Parse(lines[0][0], CultureInfo.InvariantCulture),
            lines.Skip(1).Select(line => double.Parse(line[1], CultureInfo.InvariantCulture)).Median());
    }
}
