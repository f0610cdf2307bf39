using CnfPrep.Clauses;
using CnfPrep.Formulas;
using CnfPrep.Proofs;
using CnfPrep.Reconstruction;
using CnfPrep.Solving;

namespace CnfPrep;

/// <summary>
/// Many questions about one formula, with a solver that keeps what it has learned. No question affects the answer
/// to another. Assumptions may be on any variable: <c>"Sunroof"</c>, <c>"-Convertible"</c>, <c>"7"</c>, <c>"-CONFIG_*"</c>.
/// </summary>
/// <remarks>A session serves one thread at a time. Open one for each thread.</remarks>
public sealed class Session
{
    private readonly Reduction _reduction;
    private readonly VariableSelection _selection;
    private readonly QueryEngine _engine;

    /// <summary>A proof continues the one that preprocessing wrote, and holds only for a question with no assumptions.</summary>
    internal Session(Reduction reduction, IProofSink? proof, IOutsideSolver? outside)
    {
        _reduction = reduction;
        _selection = new VariableSelection(reduction.Names, reduction.Variables.UserVariables);
        _engine = new QueryEngine(reduction, variables => outside is null
            ? new CdclSolver(new Budget(CancellationToken.None), proof is null ? null : new ProofLog(proof, variables))
            : new RestartedSolver(outside, reduction, variables));
    }

    /// <summary>Finds a model.</summary>
    public SolveResult Solve(CancellationToken cancellation = default) => Solve(Array.Empty<int>(), cancellation);

    /// <summary>Finds a model in which the assumptions hold, or a minimal set of them that conflicts.</summary>
    /// <exception cref="CnfException">An assumption matches no variable, or its name belongs to several.</exception>
    public SolveResult Solve(IEnumerable<string> assumptions, CancellationToken cancellation = default) => Solve(Resolve(assumptions), cancellation);

    /// <summary>Finds a model in which the literals are true, or a minimal set of them that conflicts.</summary>
    /// <exception cref="CnfException">A literal is not of one of the formula's variables.</exception>
    public SolveResult Solve(IEnumerable<int> assumptions, CancellationToken cancellation = default)
    {
        int[] literals = [.. assumptions.Select(_selection.Checked)];
        cancellation.ThrowIfCancellationRequested();
        return _engine.Solve(literals, cancellation) switch
        {
            SolveStatus.Satisfiable => new SolveResult(SolveStatus.Satisfiable, _engine.ReadModel(literals)),
            SolveStatus.Unsatisfiable => new SolveResult(_engine.MinimalConflict(literals, cancellation), _reduction.Names),
            var status => new SolveResult(status),
        };
    }

    /// <summary>Lists, as they are asked for, all models that differ on the frozen variables; or on any, if none is frozen.</summary>
    /// <exception cref="CnfException">An assumption matches no variable, or its name belongs to several.</exception>
    public IEnumerable<Model> Models(IEnumerable<string> assumptions, CancellationToken cancellation = default) =>
        Enumerate(assumptions, cancellation).Select(result => result.Model).OfType<Model>();

    /// <summary>
    /// The features that have one value in every model of the assumptions, by name; or null if there is no such
    /// model. Features are the named variables, or in a formula without names the frozen ones, or else all.
    /// </summary>
    /// <exception cref="CnfException">An assumption matches no variable, or its name belongs to several.</exception>
    public IReadOnlyDictionary<string, bool>? Forced(IEnumerable<string> assumptions, CancellationToken cancellation = default)
    {
        var names = _reduction.Names;
        int[] features = [.. (names.FeatureVariables.Any() ? names.FeatureVariables : FrozenOrAll).Distinct()];
        if (_engine.Backbone(Resolve(assumptions), features, cancellation) is not { } literals)
            return null;
        var forced = new SortedDictionary<string, bool>(StringComparer.Ordinal);
        foreach (var literal in literals)
            forced[names.Describe(Math.Abs(literal))] = literal > 0;
        return forced;
    }

    /// <summary>The models, and then the status that ended the list: unknown if an outside solver gave up.</summary>
    internal IEnumerable<(SolveStatus Status, Model? Model)> Enumerate(IEnumerable<string> assumptions, CancellationToken cancellation) =>
        _engine.Enumerate(Resolve(assumptions), FrozenOrAll, cancellation);

    private IEnumerable<int> FrozenOrAll => _reduction.Frozen.Count > 0 ? _reduction.Frozen.Variables : Enumerable.Range(1, _reduction.Variables.UserVariables);

    private int[] Resolve(IEnumerable<string> assumptions) => [.. assumptions.SelectMany(_selection.Literals)];
}
