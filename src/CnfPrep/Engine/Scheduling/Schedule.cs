namespace CnfPrep.Engine;

/// <summary>One technique's place in a schedule.</summary>
/// <param name="Technique">Its name.</param>
/// <param name="StepsPerLiteral">What it may spend without result, for each literal of the formula.</param>
/// <param name="StepsPerGain">
/// What it earns on top for each clause that it removes; a variable counts as several.
/// </param>
/// <param name="MaxSteps">For a technique that is too dear for large formulas, whatever it gains.</param>
internal readonly record struct Stage(
    string Technique, int StepsPerLiteral, int StepsPerGain, long MaxSteps = long.MaxValue);

/// <summary>The plan of one effort: an opening, rounds that go on while they pay, and a close.</summary>
/// <param name="Opening">Cheap techniques that take out the bulk.</param>
/// <param name="Round">Run again and again.</param>
/// <param name="Growths">For each round, how many clauses an elimination may add.</param>
/// <param name="MinRoundGain">
/// The percentage of clauses or variables that a round must remove for another to follow.
/// </param>
/// <param name="Close">Run once at the end.</param>
/// <param name="FactoringWorth">
/// What a new variable must save, as a multiple of the input's clauses per variable.
/// </param>
/// <param name="ResolventSlack">See <see cref="TechniqueSettings.ResolventSlack"/>.</param>
internal sealed record Schedule(
    Stage[] Opening, Stage[] Round, int[] Growths, int MinRoundGain,
    Stage[] Close, int FactoringWorth, int ResolventSlack)
{
    /// <summary>The clauses in the widest area of <c>sweep</c>.</summary>
    public const int InprocessingSweep = 8192;

    /// <summary>
    /// The clauses that a new variable must save. Few, since search gains from the shared term itself.
    /// </summary>
    public const int InprocessingFactoringGain = 2;

    /// <summary>For <c>fraig</c>, which goes before all else. Null leaves it out.</summary>
    public CircuitEffort? Circuit { get; init; }

    /// <summary>
    /// Without it, XORs of AND gates are left to <c>fraig</c>, and to <c>bve</c>, which turns them into plain clauses.
    /// </summary>
    public bool SeeksParityInGates { get; init; }

    /// <summary>
    /// Between stretches of search: each technique with its thousandths of the search's steps, and its steps for each
    /// gain.
    /// </summary>
    public static (string Technique, int PerMille, int StepsPerGain)[] Inprocessing { get; } =
    [
        ("equivalences", 500, 0), ("strengthen", 100, 100), ("congruence", 50, 200), ("gauss", 500, 1000),
        ("probe", 30, 1000), ("sweep", 80, 10_000), ("vivify", 20, 300), ("bve", 100, 1000), ("bva", 50, 1000),
    ];

    /// <summary>Those that pay in a series of short questions, between which the formula changes.</summary>
    public static (string Technique, int PerMille, int StepsPerGain)[] LightInprocessing =>
        Array.FindAll(Inprocessing, stage => stage.Technique is "equivalences" or "strengthen" or "probe" or "bve");

    /// <summary>Before <c>fraig</c>, where blocked clauses abound.</summary>
    public static Stage EarlyBlocking => new("bce", 10, 30);

    /// <summary>
    /// Longer clauses slow a search down, so only one that has gone on for many turns trades them for fewer variables.
    /// </summary>
    public static int InprocessingGrowth(int turn) => turn switch { < 6 => 4, < 12 => 8, _ => 16 };

    /// <summary>For another try at a miter that search does not decide quickly.</summary>
    public static Schedule ForOpenMiter(long steps) =>
        Default with { Circuit = Default.Circuit!.Value with { MaxConflicts = 100_000, ExtraSteps = steps } };

    public static Schedule For(Effort effort) => effort switch
    {
        Effort.Fast => Fast,
        Effort.Max => Max,
        _ => Default,
    };

    /// <summary>
    /// For a model counter, whose time dwarfs ours. It gains most from fixed and defined variables and from fewer
    /// clauses, and nothing from new variables. The stages that remove blocked clauses run only under a projection.
    /// </summary>
    public static Schedule ForCount(Effort effort)
    {
        var scale = effort switch { Effort.Fast => 1, Effort.Max => 50, _ => 5 };
        return new(
            Opening:
            [
                new("bce", 10, 30), new("equivalences", 10, 0),
                new("congruence", 4, 50), new("strengthen", 4 * scale, 100),
                new("ate", 10 * scale, 1000),
                new("backbone", 20 * scale, 10_000),
                new("equivalences", 10, 0),
                new("bve", 6 * scale, 4000 * scale),
            ],
            Round:
            [
                new("probe", 2 * scale, 1000), new("equivalences", 10, 0), new("strengthen", 2 * scale, 100),
                new("vivify", 10 * scale, 1000), new("bce", 10, 30), new("bve", 6 * scale, 4000 * scale),
            ],
            Growths: effort == Effort.Fast ? [] : [0, 0, 0],
            MinRoundGain: 2,
            Close: [],
            FactoringWorth: 1,
            ResolventSlack: 200);
    }

    private static Schedule Fast => new(
        Opening: [new("bce", 8, 30), new("equivalences", 10, 0), new("bva", 1, 30), new("bve", 3, 100)],
        Round: [],
        Growths: [],
        MinRoundGain: 0,
        Close: [],
        FactoringWorth: 6,
        ResolventSlack: 50);

    // Gates are merged before elimination blurs them. Large at-most-one constraints are factored early, since
    // they make every later technique slow. Vivification removes little, but shortens the search that follows.
    private static Schedule Default => new(
        Opening:
        [
            new("bce", 10, 30), new("equivalences", 10, 0), new("congruence", 4, 50), new("strengthen", 4, 100),
            new("gauss", 30, 1000), new("bva", 1, 30), new("bve", 4, 150),
        ],
        Round:
        [
            new("probe", 2, 2000), new("equivalences", 10, 0), new("strengthen", 5, 100), new("bve", 3, 500),
            new("vivify", 3, 500), new("acce", 1, 2000, MaxSteps: 1_500_000),
        ],
        Growths: [2, 4, 4, 4, 4],
        MinRoundGain: 10,
        Close: [new("gauss", 30, 1000), new("bce", 10, 30), new("bve", 2, 300), new("bva", 4, 200)],
        FactoringWorth: 4,
        ResolventSlack: 250)
    {
        Circuit = new(StepsPerNode: 60, StepsPerPair: 2000, StepsPerMerge: 3000, MaxConflicts: 10_000),
    };

    private static Schedule Max => new(
        Opening:
        [
            new("equivalences", 10, 0), new("bce", 20, 100), new("congruence", 20, 200), new("strengthen", 20, 200),
            new("gauss", 300, 10_000), new("bva", 4, 200), new("sweep", 30, 10_000), new("bve", 30, 1000),
        ],
        Round:
        [
            new("probe", 20, 3000), new("equivalences", 10, 0), new("congruence", 10, 200), new("sweep", 30, 10_000),
            new("strengthen", 20, 200), new("vivify", 60, 3000), new("cce", 20, 2000), new("acce", 20, 3000),
            new("rate", 20, 3000), new("super-blocked", 10, 2000), new("bve", 30, 2000),
        ],
        Growths: [0, 2, 4, 4, 8, 8, 8, 8],
        MinRoundGain: 1,
        Close: [new("gauss", 300, 10_000), new("strengthen", 20, 200), new("vivify", 60, 3000), new("bva", 30, 1000)],
        FactoringWorth: 1,
        ResolventSlack: 400)
    {
        Circuit = new(StepsPerNode: 300, StepsPerPair: 30_000, StepsPerMerge: 12_000, MaxConflicts: 100_000),
        SeeksParityInGates = true,
    };
}
