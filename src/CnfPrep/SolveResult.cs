using CnfPrep.Formulas;

namespace CnfPrep;

/// <summary>An answer about the original formula. A model in it has been checked; an unsatisfiable status is the solver's word.</summary>
public sealed class SolveResult
{
    private readonly Model? _model;

    internal SolveResult(SolveStatus status, Model? model = null) => (Status, _model) = (status, model);

    internal SolveResult(int[] conflict, NameTable names) =>
        (Status, Conflict, ConflictNames) = (SolveStatus.Unsatisfiable, conflict, Array.ConvertAll(conflict, names.Describe));

    /// <summary>Whether there is a model.</summary>
    public SolveStatus Status { get; }

    /// <summary>A model of the original formula and of the assumptions.</summary>
    /// <exception cref="InvalidOperationException">The status is not <see cref="SolveStatus.Satisfiable"/>.</exception>
    public Model Model => _model ?? throw new InvalidOperationException($"There is no model: the status is {Status}.");

    /// <summary>Assumptions that cannot all hold, though any fewer of them can. Empty if the formula itself has no model.</summary>
    public IReadOnlyList<int> Conflict { get; } = [];

    /// <summary>The same assumptions by name, with a leading <c>-</c> where negated; by number where there is no name.</summary>
    public IReadOnlyList<string> ConflictNames { get; } = [];
}
