using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Questions;

namespace CnfPrep.Tool.Options;

/// <summary>Gives options their meaning, once for both front ends.</summary>
/// <param name="find">Finds what the user wrote for a setting.</param>
internal sealed class OptionReader(Func<Setting, OptionText> find)
{
    public bool Strict => find(Setting.Strict).Flag();

    public bool BinaryProof => find(Setting.BinaryProof).Flag();

    public bool WantsReasons => find(Setting.WantsReasons).Flag();

    public FeatureClass Class =>
        new(find(Setting.ClassName).Value ?? "", find(Setting.Resource).Value, find(Setting.HasLibrary).Flag());

    public OutsideCommand? Solver => find(Setting.Solver).Value is { } command ? new OutsideCommand(command) : null;

    public ModelFormat? Format => (ModelFormat?)Chosen(Setting.Format, typeof(ModelFormat));

    public SearchLimits SearchLimits => new(
        find(Setting.MaxSteps).Number(Setting.MaxSteps.Least),
        find(Setting.Seed).Count(Setting.Seed.Least) ?? 0,
        (int?)find(Setting.Workers).Number(Setting.Workers.Least, Limits.MaxWorkers) ?? 1);

    public WordList[] Assumptions => Lists(Setting.Assume);

    public WordList[] Property => Lists(Setting.Property);

    public WordList[] Show => Lists(Setting.Show);

    public bool ChecksVacuity => find(Setting.CheckVacuity).Flag();

    public DiffOptions Diffing => new()
    {
        Renames = Renames,
        MaxCountSteps = SearchLimits.MaxSteps ?? new DiffOptions().MaxCountSteps,
    };

    /// <summary>Where nothing tells the order of the two settings, as in a build.</summary>
    public Goal[] Goals => (find(Setting.Minimize).List(), find(Setting.Maximize).List()) switch
    {
        (var least, []) => GoalsOf(least, isMinimum: true),
        ([], var greatest) => GoalsOf(greatest, isMinimum: false),
        _ => throw UsageCodes.Refusal(
            "Minimize and Maximize together do not say which goal comes first. "
            + "List all goals in one of them, with a - before those that go the other way."),
    };

    private Dictionary<string, string> Renames
    {
        get
        {
            var text = find(Setting.Rename);
            var renames = new Dictionary<string, string>();
            foreach (var rename in text.Values.SelectMany(list => NameQuoting.Split(list, mark => mark == ',')))
            {
                if (NameQuoting.Split(rename, mark => mark == '=') is not [var before, var after]
                    || !renames.TryAdd(NameQuoting.Unquote(before) ?? before, NameQuoting.Unquote(after) ?? after))
                {
                    throw UsageCodes.Refusal($"{text.Name} cannot be '{rename}'. Write OLD=NEW, once for each name.");
                }
            }

            return renames;
        }
    }

    /// <summary>A leading minus turns a goal round.</summary>
    public static Goal[] GoalsOf(string[] names, bool isMinimum) => Array.ConvertAll(names, name =>
    {
        var isTurned = name.StartsWith('-');
        var total = Total.Of(isTurned ? name[1..] : name);
        return isMinimum == isTurned ? Goal.Maximize(total) : Goal.Minimize(total);
    });

    /// <summary>The two front ends have other names for these options.</summary>
    public CoveringRequest Covering(OptionText strength, OptionText limit, OptionText seed) =>
        new(Givens.None, (int?)strength.Number(min: 1, max: 3) ?? 2)
        {
            MaxProducts = limit.Count(min: 1),
            Seed = seed.Count(min: 0) ?? 0,
            Effort = (Effort?)Chosen(Setting.Effort, typeof(Effort)) ?? Effort.Default,
        };

    public CircuitInputs Circuit(InputFile? map, InputFile? reference, InputFile? referenceMap) => new()
    {
        Depth = (int?)find(Setting.Depth).Number(Setting.Depth.Least, CircuitQuestion.MaxDepth),
        Map = map,
        Reference = reference,
        ReferenceMap = referenceMap,
        Properties = Property,
    };

    /// <summary>Null unless that was asked for.</summary>
    public string? VacuityOf(Formula? original, CancellationToken cancellation)
    {
        if (!ChecksVacuity && Property.Length == 0)
            return null;
        if (original is null)
            throw UsageCodes.Refusal("A check for vacuity needs the formula, not only its stack.");
        return new FormulaVacuity(original.Document, Property, Assumptions).Find(cancellation);
    }

    public DesignCheck CheckOf(InputFile circuit, AnswerTargets targets, TimeLimit limit, FrontEnd frontEnd)
    {
        var others = Setting.OfQuestion.Where(setting => setting != Setting.Assume);
        if (others.FirstOrDefault(setting => find(setting).Value is not (null or "false")) is { } idle)
            throw UsageCodes.Refusal($"{circuit.Name} is a circuit, so {find(idle).Name} cannot apply.");
        circuit.Assumed = Assumptions;
        var turn = find(Setting.Turn).Value?.Split('/').Select(int.Parse).ToArray() ?? [0, 1];
        return new DesignCheck(circuit, targets, limit, frontEnd)
        {
            Solver = Solver,
            Limits = SearchLimits,
            ChecksVacuity = ChecksVacuity,
            IsOurs = position => position % turn[1] == turn[0],
        };
    }

    public ProductRequest Wanted(Goal[] goals)
    {
        var complete = find(Setting.Complete);
        if (goals.Length > 0 && complete.Flag())
            throw UsageCodes.Refusal($"{complete.Name} follows the defaults, and a goal does not. Ask for one.");
        return new ProductRequest(goals, complete.Flag(), find(Setting.Repair).Flag());
    }

    public TimeLimit StartTimeLimit(FrontEnd frontEnd)
    {
        var timeout = find(Setting.Timeout);
        return new TimeLimit(timeout.Name, timeout.Seconds(), frontEnd.Process);
    }

    public PreprocessOptions Engine(InputFile? freezeFile)
    {
        var options = new PreprocessOptions
        {
            FreezeLists =
            [
                .. find(Setting.Freeze).Values.Select(list => new WordList(list)),
                .. freezeFile?.Read(stream => FreezeFileReader.Read(stream, freezeFile.Name, Interruption.Token)) ?? [],
            ],
            FreezeNamedIsDefault = find(Setting.FreezeNamedIsDefault).Flag(),
        };
        foreach (var setting in Setting.OfPreprocessing)
        {
            if (setting != Setting.Freeze && find(setting).Value is not null)
                Set(options, setting);
        }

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

    private WordList[] Lists(Setting setting) => [.. find(setting).Values.Select(list => new WordList(list))];

    private void Set(PreprocessOptions options, Setting setting)
    {
        var property = typeof(PreprocessOptions).GetProperty(setting.Name)!;
        var text = find(setting);
        var value = setting switch
        {
            { Allowed.Length: > 0 } => Chosen(setting, property.PropertyType),
            { Kind: SettingKind.Flag } => text.Flag(),
            { Kind: SettingKind.List } => text.List(),
            _ when property.PropertyType == typeof(int) => text.Count(setting.Least),
            _ => text.Number(setting.Least),
        };
        property.SetValue(options, value);
    }

    /// <summary>
    /// The member of an enumeration that a choice names, or for a list their union; null if none is given.
    /// </summary>
    private object? Chosen(Setting setting, Type enumeration)
    {
        var text = find(setting);
        string[] values = setting.IsList ? text.List() : [.. text.Values.TakeLast(1)];
        var members = Array.ConvertAll(values, value => setting.Allowed[text.IndexIn(value, setting.Allowed)]);
        var spelling = string.Join(',', members).Replace("-", "", StringComparison.Ordinal);
        return members.Length == 0 ? null : Enum.Parse(enumeration, spelling, ignoreCase: true);
    }
}
