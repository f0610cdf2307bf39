using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.MSBuild.Steps;
using Microsoft.Build.Framework;

namespace CnfPrep.MSBuild.Records;

/// <summary>
/// What the tasks that keep and read a build's record share. Only the package's own targets call them.
/// </summary>
public abstract class RecordTask : Microsoft.Build.Utilities.Task
{
    private protected RecordTask() => StepLog = new StepLog(Log);

    /// <summary>The project's <c>Cnf</c> items.</summary>
    public ITaskItem[] Sources { get; set; } = [];

    /// <summary>What relative paths start from.</summary>
    [Required]
    public string ProjectDirectory { get; set; } = "";

    /// <summary>The folder of the outputs and of the record.</summary>
    [Required]
    public string OutputDirectory { get; set; } = "";

    /// <summary>As <see cref="PreprocessCnf.BinDirectories"/>.</summary>
    public string[] BinDirectories { get; set; } = [];

    private protected StepLog StepLog { get; }

    private protected string OutputFolder => Paths.Resolve(ProjectDirectory, OutputDirectory)!;

    private protected BuildRecord Record => field ??= new BuildRecord(ProjectDirectory, OutputFolder);

    /// <inheritdoc/>
    public override bool Execute()
    {
        StepLog.Guard(item: null, Run);
        return !Log.HasLoggedErrors;
    }

    private protected abstract void Run();

    private protected List<SourceItem> Wrap(ITaskItem[] items) =>
        [.. items.Select(item => new SourceItem(item, ProjectDirectory))];

    /// <summary>The formulas among the sources, by the NAME that a build gives them.</summary>
    private protected Dictionary<string, SourceItem> FormulasByName()
    {
        var names = new OutputNames(ProjectDirectory, OutputFolder);
        var products = new BuildProducts(
            ProjectDirectory, OutputFolder, Paths.ResolveAll(ProjectDirectory, BinDirectories));
        return products.LeaveOutOf(Wrap(Sources)).ToDictionary(names.Take);
    }

    /// <summary>The files that a build reads for an item. What it imports is known from its last build.</summary>
    private protected IEnumerable<string> InputsOf(string name, SourceItem item) =>
        item.InputPaths.Concat(
            Receipts.ImportsIn(OutputPath(name, Step.ReceiptSuffix(StepKind.Preprocess)), item.SourcePath));

    private protected string OutputPath(string name, string suffix) =>
        Path.GetFullPath(Path.Combine(OutputFolder, name + suffix));
}
