using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// <c>sweep</c>. What a part of the formula implies, the whole implies. So the embedded solver gets the clauses
/// around one variable, varied models of them suggest which variables are fixed or equal, and each suggestion is
/// either proved or refuted by one more model. This finds equal outputs of circuits that are built differently.
/// </summary>
internal sealed class Sweep : ITechnique
{
    public static TechniqueInfo Info => new(
        "sweep",
        "Fixes and merges literals by solving small neighbourhoods.",
        Keeps.Count,
        tools => new Sweep(tools));

    public const int FirstAreaClauses = 128;

    private const int AreaGrowth = 4;
    private const int MaxConflicts = 200;

    private readonly Toolbox _tools;
    private readonly WorkingFormula _formula;
    private readonly PartSolver _part;
    private readonly SweepArea _area;
    private readonly CandidateClasses _classes = new();
    private readonly FlatList<Literal> _centres = new();
    private SeededRandom _random;
    private bool _foundUnits;

    public Sweep(Toolbox tools)
    {
        _tools = tools;
        _formula = tools.Formula;
        _part = new PartSolver(_formula, static literal => literal);
        _part.Solver.ConflictLimit = MaxConflicts;
        _area = new SweepArea(_formula, _part);
    }

    public void Run()
    {
        SweepUnseen();
        while (!_formula.ShouldStop && _tools.SweptClauses < _tools.Settings.MaxSweptClauses)
        {
            _tools.SweptClauses *= AreaGrowth;
            _formula.Changes.ForgetAll(Readers.Sweeping);
            SweepUnseen();
        }
    }

    private void SweepUnseen()
    {
        var changes = _formula.Changes;
        changes.ClearRecent();
        for (var variable = _formula.VariableCount - 1; variable >= 0; variable--)
            _centres.Add(Literal.Positive(variable));

        // One merge often enables the next, so the place of a change is looked at again at once.
        while (_centres.Count > 0 && !_formula.ShouldStop)
        {
            var centre = _centres.Pop();
            if (!_formula.Occurs(centre.Variable) || !changes.IsVariableUnseen(centre, Readers.Sweeping))
                continue;
            SweepAround(centre);
            while (changes.TryTakeRecent(out var changed))
                _centres.Add(changed);
        }
    }

    private void SweepAround(Literal centre)
    {
        _area.Open(centre, _tools.SweptClauses);

        // Small areas tile the formula. Of a wide one only the middle counts as seen, since its rim lacks what it is
        // wide for.
        var seen = _tools.SweptClauses == FirstAreaClauses ? _area.InnerCount : (_area.InnerCount + 4) / 5;
        for (var variable = 0; variable < seen; variable++)
            _formula.Changes.SeeVariable(_part.ToOuter(Literal.Positive(variable)), Readers.Sweeping);

        _foundUnits = false;
        var status = Solve([]);
        if (status == SolveStatus.Satisfiable)
        {
            _classes.Start(_part.Solver, _part.VariableCount);
            for (var variable = 0; variable < _part.VariableCount && !_formula.ShouldStop; variable++)
                Settle(variable);
        }
        else if (status == SolveStatus.Unsatisfiable)
        {
            _part.PublishLemmas();
            _formula.AddImplied([]);
        }

        _part.Clear();
        _tools.ApplyFindings(_foundUnits);
    }

    private void Settle(int variable)
    {
        var literal = _classes.LiteralOf(variable);
        for (var leader = _classes.LeaderOf(variable); leader != variable; leader = _classes.LeaderOf(variable))
        {
            var status = leader == CandidateClasses.Constant
                ? TryFix(literal)
                : TryMerge(literal, _classes.LiteralOf(leader));
            if (status != SolveStatus.Satisfiable)
                return;
            _classes.Refine(_part.Solver);
        }
    }

    private SolveStatus TryFix(Literal literal)
    {
        var status = Solve([~literal]);
        if (status != SolveStatus.Unsatisfiable)
            return status;

        var version = _formula.Version;
        _part.PublishLemmas();
        _formula.AddUnit(_part.ToOuter(literal));
        _foundUnits |= _formula.Version != version;
        _part.Solver.AddClause([literal]);
        return status;
    }

    private SolveStatus TryMerge(Literal first, Literal second)
    {
        var status = Solve([first, ~second]);
        if (status == SolveStatus.Unsatisfiable)
            status = Solve([~first, second]);
        if (status != SolveStatus.Unsatisfiable)
            return status;

        _part.PublishLemmas();
        if (_tools.Substitution.Merge(_part.ToOuter(first), _part.ToOuter(second)))
        {
            _part.Solver.AddClause([~first, second]);
            _part.Solver.AddClause([first, ~second]);
        }

        return status;
    }

    // Pseudo-random phases, from a fixed seed, make each model part as many candidates as it can.
    private SolveStatus Solve(ReadOnlySpan<Literal> assumptions)
    {
        for (var variable = 0; variable < _part.VariableCount; variable++)
            _part.Solver.Prefer(Literal.Of(variable, (long)_random.Next() < 0));

        _formula.Budget.Spend(_part.VariableCount);
        return _part.Solver.Solve(assumptions, CancellationToken.None);
    }
}
