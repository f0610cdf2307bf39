using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Asks for a model in which some costly literals are all false, again and again with fewer of them. Each refusal gives
/// a core: literals of which one has to be true.
/// </summary>
internal sealed class CoreFinder(IncrementalSolver solver, CancellationToken cancellation)
{
    private const int BriefConflicts = 2000;
    private const int ShrinkingConflicts = 500;
    private const int ForcingConflicts = 300;

    private readonly FlatList<Literal> _costly = new();
    private readonly FlatList<Literal> _assumptions = new();
    private int _unchanged;

    /// <summary>The steps of the solver at which a search gives up.</summary>
    public long LastStep { get; set; } = long.MaxValue;

    public Literal[] Core { get; private set; } = [];

    public void Begin(IEnumerable<Literal> costly)
    {
        _costly.Clear();
        foreach (var literal in costly)
            _costly.Add(literal);
        Admit();
    }

    /// <summary>Stops assuming some of the literals. The consequences of those before the first of them stay.</summary>
    public void Keep(Func<Literal, bool> isKept)
    {
        var kept = 0;
        for (var index = 0; index < _costly.Count; index++)
        {
            if (!isKept(_costly[index]))
            {
                _unchanged = Math.Min(_unchanged, index);
                continue;
            }

            _costly[kept] = _costly[index];
            _assumptions[kept++] = _assumptions[index];
        }

        _costly.Truncate(kept);
        _assumptions.Truncate(kept);
    }

    public SolveStatus Solve()
    {
        if (solver.Steps >= LastStep)
            return SolveStatus.Unknown;
        var conflicts = solver.Search.Conflicts;
        var status = solver.SolveBriefly(_assumptions.Span, _unchanged, BriefConflicts, cancellation);
        _unchanged = _assumptions.Count;
        var failed = solver.Search.Failed.ToArray();
        if (status == SolveStatus.Unknown)
        {
            solver.MaxSteps = Math.Max(0, LastStep - solver.Steps);
            status = solver.Solve(Array.ConvertAll(_costly.Span.ToArray(), literal => ~literal), cancellation);
            if (status != SolveStatus.Unsatisfiable)
                return status;
            Admit();
            failed = solver.Admit(solver.Failed);
        }

        if (status == SolveStatus.Unsatisfiable)
        {
            var isRough = failed.Length > 2 && solver.Search.Conflicts > conflicts;
            Core = Array.ConvertAll(isRough ? Shrunk(failed) : failed, assumption => ~solver.ToOuter(assumption));
        }

        return status;
    }

    public bool IsForced(Literal literal) =>
        solver.SolveBriefly(solver.Admit([~literal]), 0, ForcingConflicts, cancellation) == SolveStatus.Unsatisfiable;

    private void Admit()
    {
        _assumptions.Clear();
        foreach (var literal in solver.Admit(_costly.Span))
            _assumptions.Add(~literal);
        _unchanged = 0;
    }

    /// <summary>
    /// Leaves out each assumption in turn, where a short search shows that the others conflict without it.
    /// </summary>
    private Literal[] Shrunk(Literal[] failed)
    {
        _unchanged = 0;
        var needed = new List<Literal>();
        var open = failed.ToList();
        while (open.Count > 0 && solver.Steps < LastStep)
        {
            var left = open[^1];
            open.RemoveAt(open.Count - 1);
            var status = solver.SolveBriefly([.. needed, .. open], 0, ShrinkingConflicts, cancellation);
            if (status == SolveStatus.Unsatisfiable)
                open = open.FindAll(solver.Search.Failed.ToArray().ToHashSet().Contains);
            else
                needed.Add(left);
        }

        return [.. needed, .. open];
    }
}
