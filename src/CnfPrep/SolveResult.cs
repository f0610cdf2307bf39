using CnfPrep.Formulas;

namespace CnfPrep;

/// <summary>An answer about the original formula. A model in it has been checked; an unsatisfiable status is the solver's word.</summary>
public sealed class SolveResult
{
    private readonly Model? _model;

    internal SolveResult(SolveStatus status, Model? model = null) => (Status, _model) = (status, model);

    internal SolveResult(Conflict conflict)
        : this(SolveStatus.Unsatisfiable) => Clash = conflict;

    /// <summary>Whether there is a model.</summary>
    public SolveStatus Status { get; }

    /// <summary>A model of the original formula and of the assumptions.</summary>
    /// <exception cref="InvalidOperationException">The status is not <see cref="SolveStatus.Satisfiable"/>.</exception>
    public Model Model => _model ?? throw new InvalidOperationException($"There is no model: the status is {Status}.");

    /// <summary>Assumptions that cannot all hold. When minimal, any fewer of them can, so it is empty if the formula itself has no model.</summary>
    public IReadOnlyList<int> Conflict => Clash?.Literals ?? [];

    /// <summary>The same assumptions as words that can be handed back: by name where there is one, with a leading <c>-</c> where negated.</summary>
    public IReadOnlyList<string> ConflictNames => Clash?.Words ?? [];

    /// <summary>False if the search for a smaller conflict ran out of steps or was cancelled, so that it may hold needless assumptions.</summary>
    public bool IsConflictMinimal => Clash?.IsMinimal ?? true;

    internal Conflict? Clash { get; }
}
