using System.CommandLine;
using CnfPrep.Formulas;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Options;
using CnfPrep.Tool.Results;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

/// <summary>
/// A command of the tool. The parser only collects its options as text; <see cref="OptionText"/> gives them values.
/// </summary>
internal abstract class ToolCommand : Command
{
    protected const string Output = "--output";
    protected const string CacheDirectory = "--cache-dir";
    protected const string Threads = "--threads";
    protected const string OverOption = "--over";
    protected const string ResultsOption = "--results";
    private const string Quiet = "--quiet";
    private const string Attributes = "--attributes";
    private const string Map = "--map";
    private const string Reference = "--reference";
    private const string ReferenceMap = "--reference-map";

    private readonly Dictionary<string, ValueKind> _kinds = [];
    private ParseResult _parsed = null!;
    private InputFile? _attributes;
    private bool _assumesInFormula;

    protected ToolCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        SetAction(parsed =>
        {
            _parsed = parsed;
            Messages = new Messages(Text(Quiet).Flag());
            using var progress = LiveProgress.Start(Messages);
            return Run(new FrontEnd(new ToolProcess(), Messages.Report)
            {
                Progress = progress,
                Threads = Text(Threads).Count(min: 1) ?? Environment.ProcessorCount,
                Store = StoreFolder is { } folder ? new Store(folder, Messages.Report) : null,
            });
        });
    }

    public IReadOnlyList<string> Examples { get; }

    protected Messages Messages { get; private set; } = null!;

    /// <summary>The options that builds have too.</summary>
    protected OptionReader Settings => new(setting => Text(setting.OptionName));

    protected WordList[] Over => [.. Text(OverOption).Values.Select(list => new WordList(list))];

    protected string? StoreFolder =>
        (Text(CacheDirectory).Value ?? Environment.GetEnvironmentVariable("CNFPREP_CACHE_DIR"))
            is { Length: > 0 } folder
            ? folder
            : null;

    /// <summary>Null unless an option of this name or alias takes a value.</summary>
    public ValueKind? KindOf(string option) =>
        _kinds.TryGetValue(option == "-o" ? Output : option, out var kind) ? kind : null;

    protected abstract int Run(FrontEnd frontEnd);

    protected void AddOperand(string name, string description, bool optional = false) =>
        Add(new Argument<string>(name)
        {
            Description = description,
            Arity = optional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        });

    protected void AddOperands(string name, string description) =>
        Add(new Argument<string[]>(name) { Description = description, Arity = ArgumentArity.OneOrMore });

    protected void AddFlag(string name, string description) =>
        Add(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    protected void AddValue(
        string name, string value, string description, bool required = false, ValueKind kind = ValueKind.Plain)
    {
        _kinds[name] = kind;
        Add(new Option<string>(
            name, name == Output ? ["-o"] : [])
        { Description = description, HelpName = value, Required = required });
    }

    /// <summary>An option that may be given several times.</summary>
    protected void AddList(string name, string value, string description, ValueKind kind = ValueKind.Optional)
    {
        _kinds[name] = kind;
        Add(new Option<string[]>(name) { Description = description, HelpName = value });
    }

    protected void AddQuiet() =>
        Add(new Option<bool>(Quiet, "-q")
        {
            Description = "Print no progress, summary or notes; only results and diagnostics.",
            Arity = ArgumentArity.Zero,
        });

    protected void AddSettings(params ReadOnlySpan<Setting> settings)
    {
        foreach (var setting in settings)
        {
            var listed = setting.Kind == SettingKind.Variables ? ValueKind.Words : ValueKind.Optional;
            if (setting.Kind == SettingKind.Flag)
                AddFlag(setting.OptionName, setting.Help);
            else if (setting.IsList)
                AddList(setting.OptionName, setting.ValueName, setting.Help, listed);
            else
                AddValue(setting.OptionName, setting.ValueName, setting.Help);
        }
    }

    protected void AddOver(string description) => AddList(OverOption, "LIST", description, ValueKind.Words);

    /// <summary>The options that say how a formula is read.</summary>
    protected void AddReadingOptions()
    {
        AddValue(Attributes, "FILE.csv", "A table of attributes, such as prices, with a row for each feature.");
        AddSettings(Setting.OfCircuit);
        AddValue(Map, "FILE", "The names that Yosys wrote beside a circuit, with -map, -vmap or -ywmap.");
        AddValue(Reference, "FILE.aig", "Ask whether a circuit is equivalent to this one, with ports matched by name.");
        AddValue(ReferenceMap, "FILE", "The map of that circuit.");
    }

    /// <summary>For a command that takes assumptions as a part of the formula.</summary>
    protected void AddAssumed()
    {
        _assumesInFormula = true;
        AddList(Setting.Assume.OptionName, "LIST", "Add these to the formula as unit clauses.", ValueKind.Words);
    }

    protected void AddResults() =>
        AddList(ResultsOption, "FILE", "Write the results for CI: JUnit for .xml, SARIF for .sarif.", ValueKind.Plain);

    protected ResultFiles Results(FrontEnd frontEnd) => new(Text(ResultsOption).Values, frontEnd);

    protected void AddCacheDirectory() =>
        AddValue(
            CacheDirectory,
            "DIR",
            "A store of results that runs share. The default is $CNFPREP_CACHE_DIR.",
            kind: ValueKind.Optional);

    protected IReadOnlyList<string> Operands(string name) =>
        [.. _parsed.GetResult(name)?.Tokens.Select(token => token.Value) ?? []];

    protected InputFile Operand(string name) => new(Operands(name)[0]);

    /// <summary>A formula or a stack, with what the options say of reading it.</summary>
    protected InputFile FormulaAt(string path) => new(path)
    {
        Attributes = _attributes ??= Input(Attributes),
        Circuit = Settings.Circuit(Input(Map), Input(Reference), Input(ReferenceMap)),
        Assumed = _assumesInFormula ? Settings.Assumptions : [],
    };

    protected InputFile FormulaOperand(string name = "formula") => FormulaAt(Operands(name)[0]);

    /// <summary>An option's text. One that this command lacks counts as not given.</summary>
    protected OptionText Text(string name) => new(
        name,
        Options.FirstOrDefault(option => option.Name == name) is { } option
            && _parsed.GetResult(option) is { Implicit: false } result
            ? option is Option<bool> ? ["true"] : [.. result.Tokens.Select(token => token.Value)]
            : []);

    /// <summary>Each use of some options that take a value, in the order of the command line.</summary>
    protected IEnumerable<OptionText> InOrder(params string[] names) =>
        from pair in _parsed.Tokens.Zip(_parsed.Tokens.Skip(1))
        where pair.First.Type == System.CommandLine.Parsing.TokenType.Option && names.Contains(pair.First.Value)
        select new OptionText(pair.First.Value, [pair.Second.Value]);

    protected InputFile? Input(string option) => InputFile.Of(Text(option).Value);
}
