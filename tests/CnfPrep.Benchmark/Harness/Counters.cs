using System.Text.RegularExpressions;

namespace CnfPrep.Benchmark.Harness;

/// <summary>Other model counters, which count over all variables.</summary>
internal static class Counters
{
    private static readonly string[] Known = ["sharpSAT", "d4"];

    /// <summary>Those that are on PATH.</summary>
    public static string[] Names => Array.FindAll(Known, name => Invocation.Find(name) is not null) is [_, ..] found
        ? found
        : throw new BenchmarkException("This measure needs sharpSAT or d4 on PATH.");

    /// <summary>It runs beside the formula, a scratch file, because sharpSAT leaves its statistics in the current folder.</summary>
    public static Invocation Of(string name, string formula) =>
        new(Invocation.Require(name), name == "d4" ? ["-mc", formula] : [formula]) { Folder = Path.GetDirectoryName(formula)! };

    /// <summary>The clauses alone, since sharpSAT and d4 each stumble over some comments.</summary>
    public static string WithoutComments(string path, string copy)
    {
        File.WriteAllLines(copy, File.ReadLines(path).Where(line => !line.StartsWith('c')));
        return copy;
    }

    /// <summary>Fails if runs that finished disagree, since a time for a wrong answer means nothing.</summary>
    public static void RequireAgreement(Instance formula, params IEnumerable<Run> runs)
    {
        var counts = runs.Where(run => !run.TimedOut)
            .Select(run => Regex.Match(run.Output, @"^(?:s )?(\d+)\s*$", RegexOptions.Multiline).Groups[1].Value);
        if (counts.Distinct().Count() > 1)
            throw new BenchmarkException($"The counts of {formula.Name} differ: {string.Join(", ", counts)}");
    }
}
