using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.MSBuild.Steps;

/// <summary>
/// One piece of work for one item: what decides it, what it writes and, once it is skipped or done, what came of it.
/// </summary>
internal sealed class Step(string kind, SourceItem item, string folder, string name)
{
    private readonly List<string> _dependents = [];

    public string Kind => kind;

    public SourceItem Item => item;

    public string Name => name;

    public string ReceiptPath => PathOf(ReceiptSuffix(kind));

    public int? MaxThreads { get; } = item.Count(Metadata.Threads);

    public List<KeyValuePair<string, string>> Settings { get; } = [];

    /// <summary>Paths by <see cref="Role"/>.</summary>
    public Dictionary<string, string> Inputs { get; } = [];

    /// <summary>Paths by <see cref="Role"/>.</summary>
    public Dictionary<string, string> Outputs { get; } = [];

    /// <summary>Files that the step owns whether or not it is asked to write them this time.</summary>
    public List<string> Owned { get; } = [];

    /// <summary>The roles of the outputs that exist.</summary>
    public List<string> Written { get; } = [];

    public Dictionary<string, string> Facts { get; } = [];

    /// <summary>The hash of each file that the formula imports, by its path from the formula's folder.</summary>
    public SortedDictionary<string, string> Imports { get; } = new(StringComparer.Ordinal);

    /// <summary>Code, the role of the file or its path from the formula's folder, line, column, message.</summary>
    public List<string[]> Warnings { get; } = [];

    /// <summary>Why the step cannot run yet; null when it can.</summary>
    public string? WaitsFor { get; set; }

    /// <summary>A sentence that ends each of the step's errors.</summary>
    public string? ErrorNote { get; set; }

    /// <summary>What the step's line in the log ends with when the formula turns out satisfiable.</summary>
    public string? SatisfiableNote { get; set; }

    public bool IsDone { get; set; }

    /// <summary>Whether the tool did the work in this build, as against a receipt or the store.</summary>
    public bool HasRun { get; set; }

    public bool HasFailed { get; set; }

    public string Status => FactOf(Fact.Status) ?? Statuses.Unknown;

    public string? CutShort => FactOf(Fact.CutShort) is { Length: > 0 } reason ? reason : null;

    public static string ReceiptSuffix(string kind) => $".{kind}.receipt";

    public string? FactOf(string fact) => Facts.TryGetValue(fact, out var value) ? value : null;

    public string? WrittenPath(string role) => Written.Contains(role) ? Outputs[role] : null;

    public void AddInput(string role, string? path)
    {
        if (path is not null)
            Inputs[role] = path;
    }

    /// <summary>A formula is always read with all that its item says about reading it.</summary>
    public void AddFormula(string? path)
    {
        if (path is null)
            return;
        AddInput(Role.Formula, path);
        AddInput(Role.Attributes, item.PathIn(Metadata.Attributes));
        if (item.IsCircuit)
        {
            AddInput(Role.Map, item.PathIn(Metadata.Map));
            AddInput(Role.Reference, item.PathIn(Metadata.Reference));
            AddInput(Role.ReferenceMap, item.PathIn(Metadata.ReferenceMap));
            AddSettings(Setting.OfCircuit);
        }

        // An outside solver sees nothing but the simplified formula.
        if ((item.IsCircuit || item.PathIn(Metadata.SolverOutput) is not null) && Intent.Asks(item, Setting.Assume))
        {
            AddSettings(Setting.Assume);
            Settings.Add(new(Setting.AssumesInFormula, "true"));
        }
    }

    public void AddOutput(string role, string suffix, bool wanted = true)
    {
        Owned.Add(PathOf(suffix));
        if (wanted)
            Outputs[role] = PathOf(suffix);
    }

    /// <summary>Names files that later steps make from this one's outputs, and that go when those do.</summary>
    public void AddDependents(params string[] suffixes) => _dependents.AddRange(suffixes.Select(PathOf));

    /// <summary>
    /// Names the build's copies of outputs. They go with their originals, since a build that fails never replaces them.
    /// </summary>
    public void AddCopies(string? copyFolder, params string[] suffixes)
    {
        if (copyFolder is not null && Intent.IsCopied(item))
            _dependents.AddRange(suffixes.Select(suffix => Path.Combine(copyFolder, name + suffix)));
    }

    public void AddSettings(params Setting[] settings)
    {
        foreach (var setting in settings.Where(setting => !Settings.Exists(added => added.Key == setting)))
        {
            IEnumerable<string> values = setting.IsList ? item.List(setting) : [item.Text(setting)];
            foreach (var value in values.Where(value => value.Length > 0))
                Settings.Add(new(setting, value));
        }
    }

    public void AddPreprocessOptions()
    {
        AddInput(Role.FreezeFile, item.PathIn(Metadata.FreezeFile));
        AddSettings([.. Setting.OfPreprocessing, Setting.Strict, Setting.BinaryProof]);
        if (item.Flag(Setting.FreezeNamed) && !item.SetsItself(Setting.FreezeNamed))
            Settings.Add(new(Setting.FreezeNamedIsDefault, "true"));
    }

    /// <summary>What the tool is told of the step.</summary>
    public IEnumerable<string[]> JobLines(FileHashes hashes)
    {
        foreach (var input in Inputs)
            yield return [JobLine.Input, input.Key, input.Value, hashes[input.Value] ?? ""];
        foreach (var setting in Settings)
            yield return [JobLine.Setting, setting.Key, setting.Value];
        foreach (var output in Outputs)
            yield return [JobLine.Output, output.Key, output.Value];
    }

    /// <summary>Removes the receipt and then the outputs, so that nothing stale outlives a failure or a kill.</summary>
    public void DeleteOutputs()
    {
        foreach (var path in Owned.Prepend(ReceiptPath).Concat(_dependents).Where(File.Exists))
            File.Delete(path);
    }

    private string PathOf(string suffix) => Path.GetFullPath(Path.Combine(folder, name + suffix));
}
