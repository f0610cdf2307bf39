using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.Tool.Results;

/// <summary>Files that tell a CI service what came of some checks. A file's name says its format.</summary>
internal sealed class ResultFiles
{
    private readonly FrontEnd _frontEnd;

    public ResultFiles(IReadOnlyList<string> paths, FrontEnd frontEnd)
    {
        if (paths.FirstOrDefault(path => !IsJUnit(path) && !IsSarif(path)) is { } unknown)
            throw new CnfException(UsageCodes.BadValue, $"The results '{unknown}' must end in .xml or .sarif.");
        Paths = paths;
        _frontEnd = frontEnd;
    }

    public IReadOnlyList<string> Paths { get; }

    public static CheckRecord RecordOf(Diagnostic diagnostic, string formula)
    {
        var outcome = diagnostic.IsWarning ? Outcome.Finding : Outcome.Failed;
        var name = FormattableString.Invariant($"{diagnostic.Code} at line {diagnostic.Line}");
        return new CheckRecord(formula, diagnostic.Line > 0 ? name : diagnostic.Code, outcome, diagnostic.Message)
        {
            Code = diagnostic.Code,
            File = diagnostic.File ?? formula,
            Line = int.CreateSaturating(diagnostic.Line),
        };
    }

    public void Write(IEnumerable<CheckRecord> checks)
    {
        if (Paths.Count == 0)
            return;
        var own = checks.Where(check => check.Outcome != Outcome.Elsewhere).ToList();
        using var outputs = new OutputSet(_frontEnd);
        foreach (var path in Paths)
        {
            if (IsJUnit(path))
                JUnitWriter.Write(outputs.Open(path), own);
            else
                SarifWriter.Write(outputs.Open(path), own);
        }

        outputs.Commit(evenIfOutOfTime: true);
    }

    /// <summary>Does some work, and writes an error that ends it as a check that failed.</summary>
    public int Guard(string formula, Func<int> work)
    {
        try
        {
            return work();
        }
        catch (CnfException fault)
        {
            Write([RecordOf(fault.Diagnostic with { IsWarning = false }, formula)]);
            throw;
        }
    }

    private static bool IsJUnit(string path) => path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);

    private static bool IsSarif(string path) =>
        path.EndsWith(".sarif", StringComparison.OrdinalIgnoreCase)
        || path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
}
