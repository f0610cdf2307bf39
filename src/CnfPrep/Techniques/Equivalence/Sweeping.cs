using CnfPrep.Clauses;
using CnfPrep.Formulas;

namespace CnfPrep.Techniques;

/// <summary>
/// <c>sweep</c>. What a part of the formula implies, the whole implies. So the embedded solver gets the clauses
/// around one variable, varied models of them suggest which variables are fixed or equal, and each suggestion is
/// either proved or refuted by one more model. This finds equal outputs of circuits that are built differently.
/// </summary>
internal sealed class Sweeping(Toolbox tools) : ITechnique
{
    private const int AreaClauses = 128;

    private readonly WorkingFormula _formula = tools.Formula;
    private readonly SweepArea _area = new(tools.Formula);
    private readonly CandidateClasses _classes = new();
    private readonly FlatList<Literal> _centres = new();
    private ulong _random = 1;
    private bool _foundUnits;

    public void Run()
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
        _area.Open(centre, AreaClauses);
        for (var variable = 0; variable < _area.InnerCount; variable++)
            _formula.Changes.SeeVariable(_area.ToOuter(Literal.Positive(variable)), Readers.Sweeping);

        _foundUnits = false;
        var status = Solve([]);
        if (status == SolveStatus.Satisfiable)
        {
            _classes.Start(_area.Solver, _area.VariableCount);
            for (var variable = 0; variable < _area.VariableCount && !_formula.ShouldStop; variable++)
                Settle(variable);
        }
        else if (status == SolveStatus.Unsatisfiable)
        {
            _area.PublishLemmas();
            _formula.AddImplied([]);
        }

        _area.Close();
        tools.ApplyFindings(_foundUnits);
    }

    private void Settle(int variable)
    {
        var literal = _classes.LiteralOf(variable);
        while (_classes.LeaderOf(variable) is var leader && leader != variable)
        {
            var status = leader == CandidateClasses.Constant ? TryFix(literal) : TryMerge(literal, _classes.LiteralOf(leader));
            if (status != SolveStatus.Satisfiable)
                return;
            _classes.Refine(_area.Solver);
        }
    }

    private SolveStatus TryFix(Literal literal)
    {
        var status = Solve([~literal]);
        if (status != SolveStatus.Unsatisfiable)
            return status;

        // A frozen unit that stands alone has been found before.
        _area.PublishLemmas();
        if (_formula.Occurrences.CountOfVariable(_area.ToOuter(literal)) > 1 || !_formula.IsFrozen(_area.ToOuter(literal)))
        {
            _formula.AddImplied([_area.ToOuter(literal)]);
            _foundUnits = true;
        }

        _area.Solver.AddClause([literal]);
        return status;
    }

    private SolveStatus TryMerge(Literal first, Literal second)
    {
        var status = Solve([first, ~second]);
        if (status == SolveStatus.Unsatisfiable)
            status = Solve([~first, second]);
        if (status != SolveStatus.Unsatisfiable)
            return status;

        _area.PublishLemmas();
        if (tools.Substitution.Merge(_area.ToOuter(first), _area.ToOuter(second)))
        {
            _area.Solver.AddClause([~first, second]);
            _area.Solver.AddClause([first, ~second]);
        }

        return status;
    }

    // Pseudo-random phases, from a fixed seed, make each model part as many candidates as it can.
    private SolveStatus Solve(ReadOnlySpan<Literal> assumptions)
    {
        for (var variable = 0; variable < _area.VariableCount; variable++)
        {
            _random = (_random * 6364136223846793005UL) + 1442695040888963407UL;
            _area.Solver.Prefer(Literal.Of(variable, (long)_random < 0));
        }

        _formula.Budget.Spend(_area.VariableCount);
        return _area.Solver.Solve(assumptions, CancellationToken.None);
    }
}
