using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.Tool.Options;

/// <summary>Gives options their meaning, once for both front ends.</summary>
/// <param name="find">Finds an option by its <see cref="Setting"/> name.</param>
internal sealed class OptionReader(Func<string, OptionText> find)
{
    private static readonly string[] ProtectedNames = ["horn", "binary", "reverse-horn"];
    private static readonly ProtectedClauses[] ProtectedKinds =
    [
        ProtectedClauses.Horn,
        ProtectedClauses.Binary,
        ProtectedClauses.ReverseHorn,
    ];

    public bool Strict => find(Setting.Strict).Flag();

    public bool BinaryProof => find(Setting.BinaryProof).Flag();

    public bool WantsReasons => find(Setting.WantsReasons).Flag();

    public FeatureClass Class => new(find(Setting.ClassName).Value ?? "", find(Setting.Resource).Value, find(Setting.HasLibrary).Flag());

    public OutsideCommand? Solver => find(Setting.Solver).Value is { } command ? new OutsideCommand(command) : null;

    public ModelFormat? Format => find(Setting.Format).Choice("dimacs", "names", "json") switch
    {
        0 when find(Setting.Format).Value is null => null,
        0 => ModelFormat.Dimacs,
        1 => ModelFormat.Names,
        _ => ModelFormat.Json,
    };

    public TimeLimit StartTimeLimit(FrontEnd frontEnd)
    {
        var timeout = find(Setting.Timeout);
        return new TimeLimit(timeout.Name, timeout.Seconds(), frontEnd.Process);
    }

    public PreprocessOptions Engine(InputFile? freezeFile)
    {
        var defaults = new PreprocessOptions();
        var protect = find(Setting.Protect);
        var options = new PreprocessOptions
        {
            Effort = find(Setting.Effort).Choice("default", "fast", "max") switch
            {
                0 => Effort.Default,
                1 => Effort.Fast,
                _ => Effort.Max,
            },
            Preserve = find(Setting.Preserve).Choice("auto", "satisfiability", "count") switch
            {
                0 => Preserve.Auto,
                1 => Preserve.Satisfiability,
                _ => Preserve.Count,
            },
            Techniques = find(Setting.Techniques).List(),
            Without = find(Setting.Without).List(),
            Budget = find(Setting.Budget).Number(min: 0),
            FreezeLists =
            [
                .. find(Setting.Freeze).Values.Select(list => new WordList(list)),
                .. freezeFile?.Read(stream => FreezeFileReader.Read(stream, freezeFile.Name, Interruption.Token)) ?? [],
            ],
            FreezeNamedIsDefault = find(Setting.FreezeNamedIsDefault).Flag(),
            WriteProjection = find(Setting.WriteProjection).Flag(),
            FreezeNamed = find(Setting.FreezeNamed).Flag(),
            FreezeAll = find(Setting.FreezeAll).Flag(),
            IgnoreProjection = find(Setting.IgnoreProjection).Flag(),
            Renumber = find(Setting.Renumber).Flag(),
            Protect = protect.List().Aggregate(
                ProtectedClauses.None, (all, name) => all | ProtectedKinds[protect.IndexIn(name, ProtectedNames)]),
            Weighted = find(Setting.Weighted).Flag(),
            MaxSetSize = find(Setting.MaxSetSize).Count(min: 1) ?? defaults.MaxSetSize,
            MaxExternal = find(Setting.MaxExternal).Count(min: 0) ?? defaults.MaxExternal,
        };
        options.Validate();
        return options;
    }

    public AnswerTargets Targets(Stream output, ScratchDirectory scratch) =>
        new(output, scratch) { Format = Format, BinaryProof = BinaryProof };

    /// <summary>Opens the answer last, so that whoever sees it has the refutation.</summary>
    public AnswerTargets Targets(OutputSet outputs, string answerPath, string? proofPath, bool isQuiet)
    {
        var refutation = outputs.Open(proofPath);
        return Targets(outputs.Open(answerPath), outputs.Scratch) with
        {
            Refutation = refutation,
            WantsReasons = !isQuiet || Format == ModelFormat.Json,
        };
    }

    public PreprocessRequest Request(InputFile formula, PreprocessOptions options) =>
        new(formula, options) { Strict = Strict, BinaryProof = BinaryProof, Analyzes = find(Setting.Analyze).Flag() };
}
