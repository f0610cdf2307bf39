using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Jobs;

/// <summary>What the command line or a build lends an operation. None of it changes a result.</summary>
/// <param name="Process">The process around the operation.</param>
/// <param name="Report">Takes warnings as they arise, and errors beyond the one that ends the work.</param>
internal sealed record FrontEnd(IProcessHost Process, Action<Diagnostic> Report)
{
    private readonly PathGuard _paths = new();

    public Store? Store { get; init; }

    public int Threads { get; init; } = 1;

    public IProgressDisplay? Progress { get; init; }

    /// <summary>Takes a few words, many times a second, on how far a long search has come.</summary>
    public Action<string>? SearchLog { get; init; }

    /// <summary>Takes each further file that a result depends on.</summary>
    public Action<ImportedFile>? NoteImport { get; init; }

    public CancellationToken Cancellation { get; init; } = Process.Stopping;

    public RunContext ForEngine(string file) => new()
    {
        Progress = Progress?.For(file),
        RunTogether = Threads > 1 ? (first, second) => ParallelWork.Together(first, second) : null,
        Cancellation = Cancellation,
    };

    public void Show(string file, SearchStatistics search) =>
        Show(file, FormattableString.Invariant(
            $"solving, {search.Conflicts:N0} conflicts, {search.Variables:N0} variables left"));

    public void Show(string file, string activity)
    {
        Progress?.Show(file, activity);
        SearchLog?.Invoke(activity);
    }

    /// <summary>
    /// Refuses paths that would destroy an input or each other, two uses of one standard stream, and archives that
    /// cannot be written.
    /// </summary>
    public void Guard(IEnumerable<InputFile?> inputs, params string?[] outputs)
    {
        // Chained queries would start the native build's type loader, which is a twentieth of a small run.
        var files = inputs.OfType<InputFile>().ToList();
        if (files.Find(file => file.Attributes is not null)?.Attributes is { } table)
            files.Add(table);
        if (files.Find(file => file.Circuit.Files.Any()) is { } circuit)
            files.AddRange(circuit.Circuit.Files);
        var locations = files.ConvertAll(file => file.Location);
        if (locations.Count(location => location == "/dev/stdin") > 1)
            throw UsageCodes.Refusal("Only one input can come from standard input.");
        if (outputs.Count(path => path == InputFile.Standard) > 1)
            throw UsageCodes.Refusal("Only one output can go to standard output.");
        foreach (var path in outputs.OfType<string>())
            _ = Packing.For(path);
        foreach (var location in locations)
            _paths.NoteInput(location);
        foreach (var output in outputs.OfType<string>())
            _paths.NoteOutput(output == InputFile.Standard ? "/dev/stdout" : output);
    }

    /// <summary>
    /// Tells of what was completed in an answer. With many models, the first few notes stand for the rest.
    /// </summary>
    public Action<string> NotesOn(string? file)
    {
        const int Most = 6;
        var told = new HashSet<string>();
        return note =>
        {
            if (told.Count < Most && told.Add(note))
                Report(Diagnostic.Note(note) with { File = file });
        };
    }

    public Formula Read(InputFile file)
    {
        Progress?.Show(file.Name, "reading");
        var formula = file.ReadFormula(_paths.NoteInput, Cancellation);
        foreach (var import in formula.Imports)
            NoteImport?.Invoke(import);
        return formula;
    }

    /// <summary>Reads a stack, and tells of the default limits that its model told of.</summary>
    public SimplifiedFormula ReadStack(InputFile file)
    {
        var stack = file.ReadStack();
        if (RangeWording.NoteOnLimits(stack.Reduction.Names.Tree) is { } note)
            Report(note with { File = file.Name });
        return stack;
    }

    /// <summary>Reads a formula, or takes a stack's original.</summary>
    public Formula ReadOriginal(InputFile file) => file.IsStack()
        ? new Formula(ReadStack(file).Reduction.ToOriginalDocument()) { Source = file.Name }
        : ReadAndWarn(file);

    /// <summary>Reads a formula and reports its warnings.</summary>
    public Formula ReadAndWarn(InputFile file, bool strict = false, bool isPassedOn = false)
    {
        var formula = Read(file);
        Warn(formula.Diagnostics, strict, isPassedOn);
        return formula;
    }

    /// <summary>Reports those warnings that apply.</summary>
    /// <param name="warnings">What the engine found.</param>
    /// <param name="strict">Whether to fail on them instead.</param>
    /// <param name="isPassedOn">
    /// Whether the user gets a simplified formula, without which its count does not matter.
    /// </param>
    public void Warn(IEnumerable<Diagnostic> warnings, bool strict, bool isPassedOn)
    {
        var applying = warnings.Where(warning => isPassedOn || !InputCodes.ConcernsCounting(warning.Code)).ToList();
        var fatal = strict ? applying.FindLastIndex(warning => !warning.IsNote) : -1;
        for (var i = 0; i < applying.Count; i++)
        {
            var diagnostic = applying[i] with { IsWarning = !strict || applying[i].IsNote };
            if (i == fatal)
                throw new CnfException(diagnostic);
            Report(diagnostic);
        }
    }
}
