using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.MSBuild.Steps;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace CnfPrep.MSBuild;

/// <summary>
/// What the tasks share: each item becomes a step, content hashes say which are stale, and one run of the tool does
/// those.
/// </summary>
public abstract class CnfPrepTask : ToolTask
{
    private readonly FileHashes _hashes = new();
    private readonly List<Step> _stale = [];
    private readonly Dictionary<SourceItem, string> _takenNames = [];
    private ToolLocation? _tool;
    private ToolStart? _start;
    private string? _jobPath;
    private bool _cancelled;

    private protected CnfPrepTask() => StepLog = new StepLog(Log);

    /// <summary>The items to work on. Their metadata holds the options.</summary>
    [Required]
    public ITaskItem[] Sources { get; set; } = [];

    /// <summary>
    /// What relative paths start from. By default it is the folder that MSBuild resolves the sources against.
    /// </summary>
    public string? ProjectDirectory { get; set; }

    /// <summary>The folder for the outputs.</summary>
    public string? OutputDirectory { get; set; }

    /// <summary>
    /// The folder that <c>CopyToOutputDirectory</c> copies to. Copies there are removed when they become stale.
    /// </summary>
    public string? CopyDirectory { get; set; }

    /// <summary>A store of results that builds share.</summary>
    public string? CacheDirectory { get; set; }

    /// <summary>A size such as <c>2GB</c> that the store is pruned to after each run of the tool.</summary>
    public string? CacheMaxSize { get; set; }

    /// <summary>Another build of the tool: an executable, or CnfPrep.Tool.dll.</summary>
    public string? Tool { get; set; }

    /// <summary>The folder of <c>dotnet</c>, for when <c>DOTNET_HOST_PATH</c> is not set.</summary>
    public string? DotnetRoot { get; set; }

    /// <summary>An item for each source that succeeded, whether it ran or was skipped.</summary>
    [Output]
    public ITaskItem[] Results { get; private set; } = [];

    /// <summary>Every file that belongs to the results, for <c>@(FileWrites)</c>.</summary>
    [Output]
    public ITaskItem[] WrittenFiles { get; private set; } = [];

    /// <summary>What came of each check. Only the package's own targets read it.</summary>
    [Output]
    public ITaskItem[] Checks => StepLog.Checks;

    /// <inheritdoc/>
    protected override string ToolName => ToolStart.HostName;

    /// <inheritdoc/>
    protected override System.Text.Encoding StandardOutputEncoding => Fields.Utf8;

    private protected StepLog StepLog { get; }

    private protected string ProjectFolder => field ??= ProjectDirectory ?? Paths.ProjectFolder(Sources);

    private protected string? CopyFolder => FullPath(CopyDirectory);

    private protected string? OutputFolder => FullPath(OutputDirectory);

    private protected OutputNames Names => field ??= new OutputNames(
        ProjectFolder,
        OutputFolder ?? throw new BuildException(BuildCodes.BadValue, "The task needs an OutputDirectory."));

    /// <inheritdoc/>
    public override bool Execute()
    {
        StepLog.Guard(item: null, () =>
        {
            _tool = new ToolLocation(FullPath(Tool));
            var steps = new List<Step>();
            foreach (var item in Items())
                StepLog.Guard(item, () => steps.Add(Plan(item)));

            var receipts = new Receipts(_hashes, _tool.Identity(_hashes));
            _hashes.Refresh(steps.SelectMany(step => step.Inputs.Values.Concat(step.Outputs.Values)));
            foreach (var step in steps)
                StepLog.Guard(step.Item, () => Assess(step, receipts));
            if (_stale.Count > 0)
                RunStale(receipts);

            Results =
            [
                .. steps.Where(step => !step.HasFailed && (step.IsDone || step.WaitsFor is not null)).Select(Conclude),
            ];
            WrittenFiles = [.. steps.SelectMany(step => step.Owned.Append(step.ReceiptPath)).Where(File.Exists).Select(
                SourceItem.ForFile)];
        });
        return !Log.HasLoggedErrors && !_cancelled;
    }

    /// <inheritdoc/>
    public override void Cancel()
    {
        _cancelled = true;
        base.Cancel();
    }

    /// <summary>Overriding this is what lets <c>-question</c> fail when there is work to do.</summary>
    protected override bool SkipTaskExecution() => _stale.Count == 0;

    /// <inheritdoc/>
    protected override string GenerateFullPathToTool() => _start!.Program;

    /// <inheritdoc/>
    protected override string GenerateCommandLineCommands() => _start!.HostArguments + JobLine.Command;

    /// <inheritdoc/>
    protected override string GetWorkingDirectory() => ProjectFolder;

    /// <inheritdoc/>
    protected override void LogToolCommand(string message) => Log.LogCommandLine(MessageImportance.Normal, message);

    /// <inheritdoc/>
    protected override int ExecuteTool(string pathToTool, string responseFileCommands, string commandLineCommands)
    {
        using var cores = new CoreGrant(BuildEngine, _stale);
        JobFile.PrepareFolders(_stale);
        using var job = JobFile.Write(
            _jobPath!, _stale, _hashes, cores.Count, FullPath(CacheDirectory) ?? "", CacheMaxSize ?? "");
        return base.ExecuteTool(pathToTool, responseFileCommands, commandLineCommands);
    }

    /// <inheritdoc/>
    protected override void LogEventsFromTextOutput(string singleLine, MessageImportance messageImportance)
    {
        if (!StepLog.TryReceive(singleLine, _stale))
            base.LogEventsFromTextOutput(singleLine, MessageImportance.High);
    }

    /// <summary>Leaves the reporting to <see cref="RunStale"/>, which knows the items that were not finished.</summary>
    protected override bool HandleTaskExecutionErrors() => false;

    private protected virtual IEnumerable<SourceItem> Items() =>
        Sources.Select(source => new SourceItem(source, ProjectFolder));

    /// <summary>
    /// For a task that works on only some of a project's formulas. All take their NAME, so that each gets the same as
    /// in preprocessing.
    /// </summary>
    private protected List<SourceItem> NamedItems(string[] binDirectories)
    {
        var products = new BuildProducts(ProjectFolder, OutputFolder!, Paths.ResolveAll(ProjectFolder, binDirectories));
        var formulas = products.LeaveOutOf(Sources.Select(source => new SourceItem(source, ProjectFolder)));
        foreach (var formula in formulas)
            _takenNames[formula] = Names.Take(formula);
        return formulas;
    }

    private protected string NameOf(SourceItem item) => _takenNames[item];

    private protected abstract Step Plan(SourceItem item);

    private protected abstract ITaskItem Conclude(Step step);

    /// <summary>Whether the same inputs would give the same outcome again.</summary>
    private protected virtual bool IsFinal(Step step) => true;

    private void Assess(Step step, Receipts receipts)
    {
        var unreadable = step.Inputs.FirstOrDefault(input => _hashes[input.Value] is null);
        if (step.WaitsFor is not null)
        {
            step.DeleteOutputs();
        }
        else if (unreadable.Key is not null)
        {
            step.DeleteOutputs();
            StepLog.Fail(
                step,
                BuildCodes.FileFault,
                $"The {unreadable.Key} {unreadable.Value} "
                + $"{(File.Exists(unreadable.Value) ? "cannot be read" : "does not exist")}.");
        }
        else if (receipts.Assess(step) is { } reason)
        {
            StepLog.Message(step, MessageImportance.Normal, $"{step.Kind} is due because {reason}");
            _stale.Add(step);
        }
        else
        {
            StepLog.Message(
                step, MessageImportance.Normal,
                $"{step.Kind} is skipped because its inputs, options and outputs are unchanged");
            StepLog.RepeatWarnings(step);
        }
    }

    private void RunStale(Receipts receipts)
    {
        // -question starts nothing, so it does not matter which build would run.
        _start = FailIfNotIncremental
            ? new ToolStart(ToolStart.HostName, null)
            : _tool!.Choose(DotnetRoot, reason => Log.LogMessage(MessageImportance.Normal, "CnfPrep: {0}", reason));
        _jobPath = JobFile.NewPath(_stale[0]);
        EnvironmentVariables = [.. EnvironmentVariables ?? [], $"{JobLine.PathVariable}={_jobPath}"];
        base.Execute();

        var done = _stale.FindAll(step => step.IsDone);
        _hashes.Refresh(done.SelectMany(step => step.Outputs.Values));
        foreach (var step in done)
        {
            step.Written.AddRange(
                step.Outputs.Where(output => _hashes[output.Value] is not null).Select(output => output.Key));
            if (IsFinal(step))
                receipts.Write(step);
        }

        if (_cancelled || FailIfNotIncremental)
            return;
        foreach (var step in _stale.Where(step => !step.IsDone && !step.HasFailed))
        {
            StepLog.Fail(
                step,
                BuildCodes.ToolFault,
                FormattableString.Invariant(
                    $"The tool ended with exit code {ExitCode} before it finished this formula. ")
                + "It may have been killed for lack of memory.");
        }
    }

    private string? FullPath(string? path) => Paths.Resolve(ProjectFolder, path);
}
