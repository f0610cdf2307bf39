using CnfPrep.Engine;
using CnfPrep.Jobs;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

/// <summary>A command that runs the preprocessor, with the options that steer it.</summary>
internal abstract class EngineCommand(string name, string description, params string[] examples) : ToolCommand(name, description, examples)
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
        AddValue("--effort", "fast|default|max", "How hard to try.");
        AddValue(
            "--preserve",
            "auto|satisfiability|count",
            "Whether to keep the number of models. auto keeps it if the file asks to be counted.");
        AddList("--techniques", "a,b", "Run exactly these, in this order, until none changes anything. 'cnfprep techniques' lists them.");
        AddList("--without", "a,b", "Leave these techniques out.");
        AddValue("--budget", "STEPS", "Stop simplifying after this many steps.");
        AddList(
            "--freeze",
            "LIST",
            "Variables that keep their meaning: numbers, ranges (5-9), names and patterns (CONFIG_*), between commas.",
            ValueKind.Words);
        AddValue(FreezeFileOption, "FILE", "A file with a LIST on each line.");
        AddFlag("--freeze-named", "Freeze every variable that has a name.");
        AddFlag("--freeze-all", "Freeze every variable, which gives an equivalent formula.");
        AddFlag("--ignore-projection", "Do not freeze the variables on 'c ind' and 'c p show' lines.");
        AddFlag("--write-projection", "Write the frozen variables as the output's projection, for a model counter.");
        AddFlag("--renumber", "Number the variables that are left from 1, without gaps.");
        AddList("--protect", "horn,binary,reverse-horn", "Clauses that 'ate' does not test.");
        AddFlag("--weighted", "Have 'ate' test only clauses with a literal that occurs in a binary clause.");
        AddSearchBounds();
        AddFlag("--strict", "Treat warnings about the formula as errors.");
        for (var index = first; index < Options.Count; index++)
            _engineOptions.Add(Options[index].Name);
        AddValue(Threads, "N", "The most threads to use. Results are the same with any number.");
        AddQuiet();
    }

    protected void AddRunOutputs()
    {
        AddFlag("--binary-proof", "Write the proof as binary DRAT.");
        AddValue(Stats, "FILE.json", "Write what each technique did, for scripts.");
        AddValue(Report, "FILE.html", "Write a page that shows what happened, and what became of each named variable.");
        AddCacheDirectory();
        _engineOptions.AddRange([Stack, Stats, Report]);
    }

    /// <summary>A table on a terminal, and one plain line elsewhere.</summary>
    protected IEnumerable<string> SummaryOf(string file, Statistics statistics, string how) => Messages.IsTerminal
        ? [$"{file}: {how}", .. Summary.Table(statistics)]
        : [$"{file}: {Summary.Line(statistics)}, {how}"];

    protected IEnumerable<string> SummaryOf(string file, PreprocessOperation run) =>
        SummaryOf(file, run.Notes.Statistics, Summary.Provenance(run));

    /// <summary>An output with no clause, or with the empty one, looks like a bug unless it is explained.</summary>
    protected static IEnumerable<string> AdviceOn(SolveStatus status, string formula, string? stack, string? proof) => status switch
    {
        SolveStatus.Satisfiable =>
            ["Preprocessing alone decided the formula: it is satisfiable, and needs no solver. For a model, run: "
                + $"cnfprep solve {stack ?? formula}"],
        SolveStatus.Unsatisfiable =>
        [
            "Preprocessing alone decided the formula: it is unsatisfiable, so the output is a bare contradiction. "
            + "This is not checked by a proof"
                + (proof is null ? "." : $" until you run: cnfprep verify {formula} --proof {proof}"),
        ],
        _ => [],
    };
}
