using CnfPrep.Engine;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

/// <summary>A command that runs the preprocessor, with the options that steer it.</summary>
internal abstract class EngineCommand(string name, string description, params string[] examples)
    : ToolCommand(name, description, examples)
{
    protected const string Stack = "--stack";
    protected const string Proof = "--proof";
    protected const string Stats = "--stats";
    protected const string Report = "--report";
    private const string FreezeFileOption = "--freeze-file";

    private readonly List<string> _engineOptions = [];

    protected InputFile? FreezeFile => Input(FreezeFileOption);

    /// <summary>The first option given that only preprocessing heeds, if any.</summary>
    protected string? EngineOptionGiven => _engineOptions.Find(option => Text(option).Value is not null);

    protected PreprocessOptions ReadEngineOptions() => Settings.Engine(FreezeFile);

    protected void AddEngineOptions()
    {
        var first = Options.Count;
        AddSettings(Setting.OfPreprocessing);
        AddValue(FreezeFileOption, "FILE", "A file with a LIST of variables to freeze on each line.");
        AddSettings(Setting.Strict);
        for (var index = first; index < Options.Count; index++)
            _engineOptions.Add(Options[index].Name);
        AddReadingOptions();
        AddValue(Threads, "N", "The most threads to use. Results are the same with any number.");
        AddQuiet();
    }

    protected void AddRunOutputs()
    {
        AddSettings(Setting.BinaryProof);
        AddValue(Stats, "FILE.json", "Write what each technique and the search did, for scripts.");
        AddValue(Report, "FILE.html", "Write a page that shows what happened, and what became of each named variable.");
        AddCacheDirectory();
        _engineOptions.AddRange([Stack, Report]);
    }

    /// <summary>A table on a terminal, and one plain line elsewhere.</summary>
    protected IEnumerable<string> SummaryOf(string file, Statistics statistics, string how) => Messages.IsTerminal
        ? [$"{file}: {how}", .. Summary.Table(statistics)]
        : [$"{file}: {Summary.Line(statistics)}, {how}"];

    protected IEnumerable<string> SummaryOf(string file, PreprocessOperation run) =>
        SummaryOf(file, run.Notes.Statistics, Summary.Provenance(run));

    /// <summary>An output with no clause, or with the empty one, looks like a bug unless it is explained.</summary>
    protected static IEnumerable<string> AdviceOn(SolveStatus status, string formula, string? stack, string? proof) =>
        status switch
        {
            SolveStatus.Satisfiable =>
            [
                "Preprocessing alone decided the formula: it is satisfiable, and needs no solver. For a model, run: "
                + $"cnfprep solve {stack ?? formula}",
            ],
            SolveStatus.Unsatisfiable =>
            [
                "Preprocessing alone decided the formula: it is unsatisfiable, so the output is a bare contradiction. "
                + "This is not checked by a proof"
                + (proof is null ? "." : $" until you run: cnfprep verify {formula} --proof {proof}"),
            ],
            _ => [],
        };
}
