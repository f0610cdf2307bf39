using CnfPrep.Caching;
using CnfPrep.Scheduling;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Work;

/// <summary>What a front end lends a piece of work. None of it changes a result.</summary>
/// <param name="Report">Takes warnings as they arise, and errors beyond the one that ends the work.</param>
internal sealed record WorkContext(Action<Diagnostic> Report)
{
    public Store? Store { get; init; }

    public int Threads { get; init; } = 1;

    public LiveProgress? Progress { get; init; }

    public CancellationToken Cancellation { get; init; } = Interruption.Token;

    public RunContext ForEngine(string file) => new()
    {
        Progress = Progress?.For(file),
        BeforePass = MemoryReuse.CollectIfWorthwhile,
        RunTogether = Threads > 1 ? (first, second) => Workers.Together(first, second) : null,
        Cancellation = Cancellation,
    };

    /// <summary>Reads a formula and reports its warnings; or, when strict, fails on them.</summary>
    public Formula Load(InputFile file, bool strict = false)
    {
        Progress?.Show(file.Name, "reading");
        var formula = file.ReadFormula(Cancellation);
        var warnings = formula.Warnings;
        for (var i = 0; i < warnings.Count; i++)
        {
            var diagnostic = warnings[i] with { IsWarning = !strict };
            if (strict && i == warnings.Count - 1)
                throw new CnfException(diagnostic);
            Report(diagnostic);
        }

        return formula;
    }
}
