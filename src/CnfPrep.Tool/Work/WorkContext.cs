using CnfPrep.Caching;
using CnfPrep.Dimacs;
using CnfPrep.Scheduling;
using CnfPrep.Searching;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Work;

/// <summary>What a front end lends a piece of work. None of it changes a result.</summary>
/// <param name="Report">Takes warnings as they arise, and errors beyond the one that ends the work.</param>
internal sealed record WorkContext(Action<Diagnostic> Report)
{
    public Store? Store { get; init; }

    public int Threads { get; init; } = 1;

    public LiveProgress? Progress { get; init; }

    /// <summary>Takes a few words, many times a second, on how far a long search has come.</summary>
    public Action<string>? SearchLog { get; init; }

    public CancellationToken Cancellation { get; init; } = Interruption.Token;

    public RunContext ForEngine(string file) => new()
    {
        Progress = Progress?.For(file),
        BeforePass = MemoryReuse.CollectIfWorthwhile,
        RunTogether = Threads > 1 ? (first, second) => Workers.Together(first, second) : null,
        Cancellation = Cancellation,
    };

    public void Show(string file, SearchProgress search)
    {
        var activity = FormattableString.Invariant($"solving, {search.Conflicts:N0} conflicts, {search.Variables:N0} variables left");
        Progress?.Show(file, activity);
        SearchLog?.Invoke(activity);
    }

    /// <summary>Reads a formula and reports its warnings.</summary>
    public Formula Load(InputFile file, bool strict = false, bool isPassedOn = false)
    {
        Progress?.Show(file.Name, "reading");
        var formula = file.ReadFormula(Cancellation);
        Warn(formula.Warnings, strict, isPassedOn);
        return formula;
    }

    /// <summary>Reports those warnings that apply.</summary>
    /// <param name="warnings">What the engine found.</param>
    /// <param name="strict">Whether to fail on them instead.</param>
    /// <param name="isPassedOn">Whether the user gets a simplified formula, without which its count does not matter.</param>
    public void Warn(IEnumerable<Diagnostic> warnings, bool strict, bool isPassedOn)
    {
        var applying = warnings.Where(warning => isPassedOn || !InputCodes.ConcernsCounting(warning.Code)).ToList();
        for (var i = 0; i < applying.Count; i++)
        {
            var diagnostic = applying[i] with { IsWarning = !strict };
            if (strict && i == applying.Count - 1)
                throw new CnfException(diagnostic);
            Report(diagnostic);
        }
    }
}
