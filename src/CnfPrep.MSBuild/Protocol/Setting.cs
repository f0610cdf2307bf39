using System.Runtime.CompilerServices;

namespace CnfPrep.MSBuild.Protocol;

internal enum SettingKind
{
    Flag,
    Choice,
    Number,
    Seconds,
    Text,

    /// <summary>Items between commas, which may be given several times.</summary>
    List,

    /// <summary>A list of variables, whose names may hold anything.</summary>
    Variables,
}

/// <summary>
/// An option, declared once: <c>MaxSetSize</c> is the metadata of that name, the flag <c>--max-set-size</c> and, if it
/// steers preprocessing, the property of the library's options. The tasks pass its text on, and the tool interprets it.
/// </summary>
internal sealed class Setting
{
    public static readonly Setting Effort = Choice(["fast", "default", "max"], "How hard to try.");

    public static readonly Setting Preserve = Choice(
        ["auto", "satisfiability", "count"],
        "Whether to keep the number of models. auto keeps it if the file asks to be counted.");

    public static readonly Setting Techniques = Valued(
        SettingKind.List,
        "a,b",
        "Run exactly these, in this order, until none changes anything. 'cnfprep techniques' lists them.");

    public static readonly Setting Without = Valued(SettingKind.List, "a,b", "Leave these techniques out.");

    public static readonly Setting Budget = Number("STEPS", least: 0, "Stop simplifying after this many steps.");

    public static readonly Setting Freeze = Valued(
        SettingKind.Variables,
        "LIST",
        "Variables that keep their meaning: numbers, ranges (5-9), names and patterns (CONFIG_*), between commas.");

    public static readonly Setting FreezeNamed = Flag("Freeze every variable that has a name.");

    public static readonly Setting FreezeAll = Flag("Freeze every variable, which gives an equivalent formula.");

    public static readonly Setting IgnoreProjection =
        Flag("Do not freeze the variables on 'c ind' and 'c p show' lines.");

    public static readonly Setting WriteProjection =
        Flag("Write the frozen variables as the output's projection, for a model counter.");

    public static readonly Setting Renumber = Flag("Number the variables that are left from 1, without gaps.");

    public static readonly Setting Protect =
        Choices(["horn", "binary", "reverse-horn"], "Clauses that 'ate' does not test.");

    public static readonly Setting Weighted =
        Flag("Have 'ate' test only clauses with a literal that occurs in a binary clause.");

    public static readonly Setting MaxSetSize =
        Number("N", least: 1, "The largest blocking set of 'set-blocked' and 'super-blocked'.");

    public static readonly Setting MaxExternal =
        Number("N", least: 0, "The most external variables that 'super-blocked' splits on.");

    public static readonly Setting Strict = Flag("Treat warnings about the formula as errors.");

    public static readonly Setting BinaryProof = Flag("Write the proof as binary DRAT.");

    public static readonly Setting Analyze =
        Flag("Warn of dead and false-optional features and redundant rules, and show them in the report.");

    public static readonly Setting Solver = Valued(
        SettingKind.Text,
        "COMMAND",
        "An outside solver, run without a shell. {input}, {output} and {proof} stand for its files.");

    public static readonly Setting Timeout =
        Valued(SettingKind.Seconds, "SECONDS", "Give up and print UNKNOWN after this long.");

    public static readonly Setting MaxSteps =
        Number("N", least: 0, "Give up a search after this many steps, at the same point on every machine.");

    public static readonly Setting Workers = Number(
        "N", least: 1, "Run N searches that share clauses, at most 64. The result depends on N, not on the cores.");

    public static readonly Setting Assume = Valued(
        SettingKind.Variables,
        "LIST",
        "Variables to take as true, or with a leading - as false, by name or number; "
        + "values, as in Length=1200; and bounds, as in price<=5000.");

    public static readonly Setting Complete =
        Flag("Keep the assumptions, follow the model's defaults, and add nothing needless.");

    public static readonly Setting Repair =
        Flag("If the assumptions conflict, list the smallest sets of them to give up.");

    public static readonly Setting Minimize = Valued(
        SettingKind.List,
        "a,b",
        "Find a product with the least total of an attribute or a number. A later one only breaks ties.");

    public static readonly Setting Maximize = Valued(SettingKind.List, "a,b", "The same for the greatest total.");

    public static readonly Setting Rename =
        Valued(SettingKind.Variables, "OLD=NEW,...", "Features that have another name in the new version.");

    public static readonly Setting Depth = Number("N", least: 1, "Check steps 0 to N-1 of a circuit with latches.");

    public static readonly Setting Property = Valued(
        SettingKind.Variables,
        "LIST",
        "The properties of a circuit to check; or for the vacuity of a formula, the rules that are its property.");

    public static readonly Setting CheckVacuity =
        Flag("Fail if the constraints or assumptions cannot hold even without the property.");

    public static readonly Setting Show =
        Valued(SettingKind.Variables, "LIST", "The names or signals that the summary of a counterexample shows.");

    public static readonly Setting Format = Choice(
        ["dimacs", "names", "json", "aiger", "vcd"],
        "How a model is printed. The default is names for a feature model or a circuit, and otherwise dimacs, "
        + "as in the SAT competition. aiger and vcd are for circuits.");

    /// <summary>Only the command has it, since a project that generates formulas may use that name already.</summary>
    public static readonly Setting Seed = Number("N", least: 0, "Vary the search. The default is 0.");

    /// <summary>Only builds have it.</summary>
    public static readonly Setting ClassName = OfBuilds();

    /// <summary>
    /// The strength of a covering sample. The command 'sample' has other names for this and the next.
    /// </summary>
    public static readonly Setting Sample = OfBuilds();

    public static readonly Setting SampleLimit = OfBuilds();

    public static readonly Setting SampleSeed = OfBuilds();

    /// <summary>No metadata: the name under which the class finds its stack, if that is embedded.</summary>
    public static readonly Setting Resource = OfBuilds();

    /// <summary>No metadata: whether the project references the library.</summary>
    public static readonly Setting HasLibrary = OfBuilds();

    /// <summary>No metadata: "true" when <see cref="FreezeNamed"/> comes from a project-wide default.</summary>
    public static readonly Setting FreezeNamedIsDefault = OfBuilds();

    /// <summary>No metadata: "true" when an unsatisfiable answer would fail the gate.</summary>
    public static readonly Setting WantsReasons = OfBuilds();

    /// <summary>No metadata: "true" when <see cref="Assume"/> is read as a part of the formula.</summary>
    public static readonly Setting AssumesInFormula = OfBuilds();

    /// <summary>No metadata: "true" when a circuit is preprocessed only on its way to the embedded solver.</summary>
    public static readonly Setting IsOnlyChecked = OfBuilds();

    /// <summary>No metadata: "R/N" when only the properties at positions R, R + N and so on are checked.</summary>
    public static readonly Setting Turn = OfBuilds();

    /// <summary>Those that are properties of the library's options.</summary>
    public static readonly Setting[] OfPreprocessing =
    [
        Effort, Preserve, Techniques, Without, Budget, Freeze, FreezeNamed, FreezeAll, IgnoreProjection,
        WriteProjection, Renumber, Protect, Weighted, MaxSetSize, MaxExternal,
    ];

    /// <summary>Those that say what is asked of a formula, so that each is a reason to solve it.</summary>
    public static readonly Setting[] OfQuestion = [Assume, Minimize, Maximize, Complete, Repair];

    public static readonly Setting[] OfSolving = [.. OfQuestion, Solver, Timeout, MaxSteps, Workers];

    /// <summary>Those that make a formula of a circuit.</summary>
    public static readonly Setting[] OfCircuit = [Depth, Property];

    public static readonly Setting[] OfGate = [CheckVacuity, Show];

    /// <summary>Those that are both metadata and flags.</summary>
    public static readonly Setting[] Shared =
        [.. OfPreprocessing, Strict, BinaryProof, Analyze, .. OfSolving, .. OfCircuit, .. OfGate, Format];

    private Setting(string name, SettingKind kind, string valueName, string help)
    {
        Name = name;
        Kind = kind;
        ValueName = valueName;
        Help = help;
    }

    public string Name { get; }

    public SettingKind Kind { get; }

    /// <summary>What the help shows in the place of the value.</summary>
    public string ValueName { get; }

    public string Help { get; }

    /// <summary>The values that it may have; empty if any will do.</summary>
    public string[] Allowed { get; private set; } = [];

    public int Least { get; private set; }

    public bool IsList => Kind is SettingKind.List or SettingKind.Variables;

    public string OptionName
    {
        get
        {
            var option = new System.Text.StringBuilder("-");
            foreach (var letter in Name)
                option.Append(char.IsUpper(letter) ? "-" : "").Append(char.ToLowerInvariant(letter));
            return option.ToString();
        }
    }

    public static implicit operator string(Setting setting) => setting.Name;

    private static Setting Flag(string help, [CallerMemberName] string name = "") =>
        new(name, SettingKind.Flag, "", help);

    private static Setting Valued(
        SettingKind kind, string valueName, string help, [CallerMemberName] string name = "") =>
        new(name, kind, valueName, help);

    private static Setting Number(string valueName, int least, string help, [CallerMemberName] string name = "") =>
        new(name, SettingKind.Number, valueName, help) { Least = least };

    private static Setting Choice(string[] allowed, string help, [CallerMemberName] string name = "") =>
        new(name, SettingKind.Choice, string.Join("|", allowed), help) { Allowed = allowed };

    private static Setting Choices(string[] allowed, string help, [CallerMemberName] string name = "") =>
        new(name, SettingKind.List, string.Join(",", allowed), help) { Allowed = allowed };

    private static Setting OfBuilds([CallerMemberName] string name = "") => new(name, SettingKind.Text, "", "");
}
