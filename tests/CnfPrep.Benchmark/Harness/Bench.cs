using System.Diagnostics;
using System.Runtime.InteropServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Benchmark.Harness;

/// <summary>A formula to measure on, unpacked.</summary>
internal sealed record Instance(string Name, string Path)
{
    /// <summary>Where it was found.</summary>
    public string Folder { get; } = System.IO.Path.GetDirectoryName(Path)!;
}

/// <summary>What every measure works with: its options, a scratch folder, the formulas and the builds of the tool.</summary>
internal sealed class Bench : IDisposable
{
    private static readonly Argument<FileSystemInfo[]> Inputs = new Argument<FileSystemInfo[]>("formulas")
    {
        Description = "Files, or folders to search for formulas or models, compressed or not.",
        Arity = ArgumentArity.OneOrMore,
    }.AcceptExistingOnly();

    private static readonly Option<string[]> Only =
        new("--only") { Description = "Keeps the formulas whose name contains one of these.", AllowMultipleArgumentsPerToken = true };
    private static readonly Option<int> RepeatCount =
        new("--repeats") { Description = "Runs of each command; the median counts.", DefaultValueFactory = _ => 3 };
    private static readonly Option<double> Timeout =
        new("--timeout") { Description = "Seconds after which a run is stopped.", DefaultValueFactory = _ => 60 };
    private static readonly Option<string> ToolPath =
        new("--tool") { Description = "The command to measure. Without it, one is packed and installed." };
    private static readonly Option<string> FallbackPath = new("--fallback") { Description = "The same, for a machine without a linker." };

    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("cnfprep-benchmark-");

    private Bench(ParseResult options) => Options = options;

    public ParseResult Options { get; }

    public int Repeats => Math.Max(1, Options.GetValue(RepeatCount));

    public TimeSpan Limit => TimeSpan.FromSeconds(Options.GetValue(Timeout));

    public string Feed => field ??= ToolBuilds.Pack(Scratch("feed"));

    public Invocation Tool => field ??= new Invocation(Options.GetValue(ToolPath) ?? ToolBuilds.Install(Feed));

    public Invocation Fallback => field ??= new Invocation(
        Options.GetValue(FallbackPath) ?? ToolBuilds.Install(ToolBuilds.Pack(Scratch("fallback"), "-p:PackNative=false")));

    /// <summary>Where preprocessors put the simplified formula.</summary>
    public string Simplified => Scratch("simplified.cnf");

    public string Stack => Scratch("simplified.stack");

    /// <summary>A sub-command that works on the formulas named on the command line.</summary>
    public static Command Measure(string name, string description, Action<Bench> measure, params Option[] options)
    {
        var command = MeasureWithoutFormulas(name, description, measure, [Only, .. options]);
        command.Add(Inputs);
        return command;
    }

    public static Command MeasureWithoutFormulas(string name, string description, Action<Bench> measure, params Option[] options)
    {
        var command = new Command(name, description) { RepeatCount, Timeout, ToolPath, FallbackPath };
        foreach (var option in options)
            command.Add(option);
        command.SetAction(parsed =>
        {
            using var bench = new Bench(parsed);
            Console.WriteLine($"{description} {RuntimeInformation.OSDescription}, {Environment.ProcessorCount} cores, "
                + $"median of {bench.Repeats}. Times in seconds, memory in MB.\n");
            measure(bench);
        });
        return command;
    }

    public string Scratch(string name) => Path.Combine(_scratch.FullName, name);

    /// <summary>The formulas, in name order. Each is unpacked when its turn comes, over the one before.</summary>
    /// <param name="quickOnly">Leaves out those whose <c>solves_quickly</c> is <c>no</c> in their folder's index.tsv.</param>
    public IEnumerable<Instance> Formulas(bool quickOnly = false) => Unpacked(quickOnly, ".cnf", ".dimacs");

    /// <summary>The formulas and the UVL models. Each model is given as its translation.</summary>
    public IEnumerable<(Instance Source, string Translation)> FormulasAndModels()
    {
        foreach (var source in Unpacked(quickOnly: false, ".cnf", ".dimacs", ".uvl"))
        {
            using (var file = File.Create(Scratch("translation.cnf")))
                new Formula(Formula.Load(source.Path).Document with { Rules = null }).Save(file);
            yield return (source, Scratch("translation.cnf"));
        }
    }

    public IEnumerable<Instance> Unpacked(bool quickOnly, params string[] extensions)
    {
        var wanted = Options.GetValue(Only) ?? [];
        var found = Options.GetRequiredValue(Inputs).SelectMany(input => List(input, quickOnly, extensions))
            .Where(file => wanted.Length == 0 || wanted.Any(part => file.Name.Contains(part, StringComparison.Ordinal))).ToList();
        if (found.Count == 0)
            throw new BenchmarkException("No formula was found.");

        foreach (var file in found)
        {
            Console.Error.WriteLine(file.Name);
            yield return file with { Path = Unpack(file.Path, "input.cnf") };
        }
    }

    /// <summary>The path of a plain copy in the scratch folder.</summary>
    public string Unpack(string path, string name)
    {
        using var packed = File.OpenRead(path);
        File.WriteAllBytes(Scratch(name), Input.Read(packed, path, ReadAll));
        return Scratch(name);
    }

    /// <summary>The tool's <c>preprocess</c>, writing to <see cref="Simplified"/> and <see cref="Stack"/>.</summary>
    public Invocation Preprocess(Invocation tool, string formula, params string[] options) =>
        tool.With(["preprocess", formula, "-o", Simplified, "--stack", Stack, .. options]) with { Outputs = [Simplified, Stack] };

    /// <summary>The run with the median time. The first run also gives the peak memory.</summary>
    public Run Time(Invocation invocation)
    {
        List<Run> runs = [invocation.ExecuteWatchingMemory(Limit, Scratch("memory.txt"))];
        while (runs.Count < Repeats && !runs[^1].TimedOut)
            runs.Add(invocation.Execute(Limit));
        return runs[^1].TimedOut
            ? runs[^1]
            : runs.OrderBy(run => run.Seconds).ElementAt((runs.Count - 1) / 2) with { Megabytes = runs[0].Megabytes };
    }

    /// <summary>Times a preprocessor and counts what it left. One that was stopped counts as having removed nothing.</summary>
    public (Run Run, FormulaSize Left) Simplify(Invocation invocation, FormulaSize before)
    {
        var run = Time(invocation);

        // MiniSat writes no file for a formula that it refutes.
        return (run, run.TimedOut
            ? before
            : run.ExitCode == 20 && !File.Exists(Simplified) ? new FormulaSize(0, 1, 0) : CountedCnf.Read(Simplified).Size);
    }

    /// <summary>The median seconds of some work in this process, after a run that warms the JIT up.</summary>
    public double Time(Action work) => Enumerable.Range(0, Repeats + 1).Select(_ => Seconds(work)).ToList().Skip(1).Median();

    public static double Seconds(Action work)
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public void Dispose() => _scratch.Delete(recursive: true);

    private static byte[] ReadAll(Input input)
    {
        using var bytes = new MemoryStream();
        input.Content.CopyTo(bytes);
        return bytes.ToArray();
    }

    private static IEnumerable<Instance> List(FileSystemInfo input, bool quickOnly, string[] extensions)
    {
        if (!Directory.Exists(input.FullName))
            return [new Instance(NameOf(input.Name, extensions) ?? input.Name, input.FullName)];

        var index = Path.Combine(input.FullName, "index.tsv");
        var quick = quickOnly && File.Exists(index) ? Tsv.Column(index, "solves_quickly") : [];
        return
            from path in Directory.EnumerateFiles(input.FullName, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            let name = NameOf(Path.GetRelativePath(input.FullName, path), extensions)
            where name is not null && quick.GetValueOrDefault(name) != "no"
            select new Instance(name, path);
    }

    private static string? NameOf(string path, string[] extensions)
    {
        if (Path.GetExtension(path) is ".gz" or ".xz" or ".bz2" or ".zst")
            path = Path.ChangeExtension(path, null);
        return extensions.Contains(Path.GetExtension(path)) ? Path.ChangeExtension(path, null).Replace('\\', '/') : null;
    }
}
