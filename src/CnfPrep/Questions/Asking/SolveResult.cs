using System.Text.Json.Serialization;
using CnfPrep.Formulas;

namespace CnfPrep;

/// <summary>
/// An answer about the original formula. A model in it has been checked; an unsatisfiable status is the solver's word.
/// </summary>
[JsonConverter(typeof(SolveResultJsonConverter))]
public sealed class SolveResult
{
    private readonly Model? _model;
    private readonly Func<CancellationToken, Reasons>? _findReasons;
    private Reasons? _reasons;

    internal SolveResult(SolveStatus status, Model? model = null)
    {
        Status = status;
        _model = model;
    }

    internal SolveResult(Conflict conflict, Func<CancellationToken, Reasons> findReasons)
        : this(SolveStatus.Unsatisfiable)
    {
        Clash = conflict;
        _findReasons = findReasons;
    }

    /// <summary>Whether there is a model.</summary>
    public SolveStatus Status { get; }

    /// <summary>A model of the original formula and of the assumptions.</summary>
    /// <exception cref="InvalidOperationException">The status is not <see cref="SolveStatus.Satisfiable"/>.</exception>
    public Model Model => _model ?? throw new InvalidOperationException($"There is no model: the status is {Status}.");

    /// <summary>
    /// For a model of a weighted formula: what its false soft clauses weigh, and whether that is least. Otherwise null.
    /// </summary>
    public GoalOutcome? Cost { get; internal init; }

    /// <summary>
    /// Assumptions that cannot all hold. When minimal, any fewer of them can, so it is empty if the formula itself has
    /// no model.
    /// </summary>
    public IReadOnlyList<int> Conflict => Clash?.Literals ?? [];

    /// <summary>
    /// The same assumptions as words that can be handed back: by name where there is one, with a leading <c>-</c> where
    /// negated.
    /// </summary>
    public IReadOnlyList<string> ConflictNames => Clash?.Words ?? [];

    /// <summary>
    /// False if the search for a smaller conflict ran out of steps or was cancelled, so that it may hold needless
    /// assumptions.
    /// </summary>
    public bool IsConflictMinimal => Clash?.IsMinimal ?? true;

    /// <summary>
    /// The rules that refuse the <see cref="Conflict"/>, or that leave the formula no model. They are sought when first
    /// asked for. Empty for a formula with no rules, and where an outside solver's word could not be confirmed.
    /// </summary>
    /// <exception cref="CnfException">The search shows that an outside solver's word is false.</exception>
    public IReadOnlyList<Rule> ConflictRules => FindConflictRules(CancellationToken.None);

    /// <summary>
    /// Whether none of the <see cref="ConflictRules"/> can be left out. False if the search for fewer ran out of steps.
    /// </summary>
    public bool AreConflictRulesMinimal => FindReasons(CancellationToken.None).AreMinimal;

    /// <summary>
    /// For each total that those rules limit, how near it can come under the conflict and all other rules.
    /// </summary>
    public IReadOnlyList<TotalBound> ConflictTotals => FindReasons(CancellationToken.None).Totals;

    internal Conflict? Clash { get; }

    /// <summary>The <see cref="ConflictRules"/>, by a search that can be cancelled.</summary>
    public IReadOnlyList<Rule> FindConflictRules(CancellationToken cancellation) => FindReasons(cancellation).Rules;

    internal Reasons FindReasons(CancellationToken cancellation)
    {
        if (_reasons is not null || _findReasons is null)
            return _reasons ?? Reasons.None;
        var reasons = _findReasons(cancellation);
        cancellation.ThrowIfCancellationRequested();
        return _reasons = reasons;
    }
}
