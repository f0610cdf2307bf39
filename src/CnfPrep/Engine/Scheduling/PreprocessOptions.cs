using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep;

/// <summary>How much work preprocessing puts in.</summary>
public enum Effort
{
    /// <summary>Nearly the smallest result, in little time.</summary>
    Default,

    /// <summary>Only the techniques that pay most for their time.</summary>
    Fast,

    /// <summary>The smallest result, in several times the time.</summary>
    Max,
}

/// <summary>
/// What the simplified formula has in common with the original, beside the models over the frozen variables.
/// </summary>
public enum Preserve
{
    /// <summary>The count if the file has lines for a model counter, and otherwise satisfiability.</summary>
    Auto,

    /// <summary>Only whether there is a model.</summary>
    Satisfiability,

    /// <summary>
    /// The number of models: over the projection if there is one, and with the weights if there are any.
    /// </summary>
    Count,
}

/// <summary>The technique that is running, and the clauses that are left.</summary>
/// <param name="Technique">Its name.</param>
/// <param name="Clauses">The size of the formula at this moment.</param>
public readonly record struct PreprocessProgress(string Technique, int Clauses);

/// <summary>What to preprocess with. The same formula and options give the same result on any machine.</summary>
public sealed record PreprocessOptions
{
    // The search for blocking sets recurses once for each of these.
    private const int MaxBound = 64;

    /// <summary>Picks the schedule, unless <see cref="Techniques"/> are given.</summary>
    public Effort Effort { get; init; }

    /// <summary>
    /// Whether the number of models is kept. With <see cref="Preserve.Count"/>, a technique that cannot keep it is
    /// refused.
    /// </summary>
    public Preserve Preserve { get; init; }

    /// <summary>Runs exactly these, in this order, again and again until none changes anything.</summary>
    public IReadOnlyList<string> Techniques { get; init; } = [];

    /// <summary>Techniques to leave out.</summary>
    public IReadOnlyList<string> Without { get; init; } = [];

    /// <summary>The most steps to spend in all. A step is roughly one visit to a clause.</summary>
    public long? Budget { get; init; }

    /// <summary>
    /// Variables that keep their meaning: numbers, ranges (<c>5-9</c>), names and patterns (<c>CONFIG_*</c>).
    /// </summary>
    public IReadOnlyList<string> Freeze { get; init; } = [];

    /// <summary>Freezes every named variable, except helpers marked with <c>$</c>.</summary>
    public bool FreezeNamed { get; init; }

    /// <summary>Freezes every variable, so that the result is logically equivalent.</summary>
    public bool FreezeAll { get; init; }

    /// <summary>Neither freezes nor passes on the variables of <c>c ind</c> and <c>c p show</c> lines.</summary>
    public bool IgnoreProjection { get; init; }

    /// <summary>
    /// Writes the frozen variables as the simplified formula's projection, so that a counter counts over just those.
    /// </summary>
    public bool WriteProjection { get; init; }

    /// <summary>Numbers the variables that are left from 1, without gaps.</summary>
    public bool Renumber { get; init; }

    /// <summary>Clauses that <c>ate</c> does not test.</summary>
    public ProtectedClauses Protect { get; init; }

    /// <summary>Makes <c>ate</c> test only clauses with a literal that occurs in a binary clause.</summary>
    public bool Weighted { get; init; }

    /// <summary>The most literals in a blocking set, from 1 to 64.</summary>
    public int MaxSetSize { get; init; } = 4;

    /// <summary>The most outside variables that one case of <c>super-blocked</c> depends on, from 0 to 64.</summary>
    public int MaxExternal { get; init; } = 12;

    /// <summary>More to freeze, as the command line and metadata give it.</summary>
    internal IReadOnlyList<WordList> FreezeLists { get; init; } = [];

    /// <summary>More to freeze, for runs of the engine's own that no store keeps.</summary>
    internal int[] FreezeNumbers { get; init; } = [];

    /// <summary>
    /// Whether <see cref="FreezeNamed"/> was set for a whole project, where a formula with no names is no surprise.
    /// </summary>
    internal bool FreezeNamedIsDefault { get; init; }

    /// <summary>If not 0: the default effort, with this many more steps for the circuit.</summary>
    internal long MiterSteps { get; init; }

    internal bool Allows(string technique) =>
        (Techniques.Count == 0 || Techniques.Contains(technique)) && !Without.Contains(technique);

    /// <summary>Checks all that can be checked without the formula.</summary>
    internal void Validate()
    {
        Arguments.RequireNoNull(Techniques);
        Arguments.RequireNoNull(Without);
        Arguments.RequireNoNull(Freeze);
        foreach (var name in Techniques)
            TechniqueCatalog.Named(name);
        foreach (var name in Without)
            TechniqueCatalog.Named(name);
        Require(Effort is >= Effort.Default and <= Effort.Max, "The effort must be fast, default or max.");
        Require(
            Preserve is >= Preserve.Auto and <= Preserve.Count,
            "What to preserve must be auto, satisfiability or count.");
        Require(Budget is null or >= 0, "The budget cannot be negative.");
        Require(MaxSetSize is >= 1 and <= MaxBound, "The largest set size must be from 1 to 64.");
        Require(MaxExternal is >= 0 and <= MaxBound, "The most external variables must be from 0 to 64.");
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
            throw new CnfException(OptionCodes.OutOfRange, message);
    }
}
