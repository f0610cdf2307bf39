using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// <c>bve</c>. A variable's clauses can be replaced by their resolvents on it: when those hold, the clauses of one
/// sign are all true without the variable, which is then free to satisfy the others. It is done where the formula
/// grows by no more than a bound, which the schedule raises in rounds so that cheap eliminations come first.
/// Where the count is kept, only a variable that the others define may go.
/// </summary>
internal sealed class Bve(Toolbox tools) : ITechnique
{
    private const int MaxLength = 100;
    private const int MaxOccurrences = 1000;
    private const int MaxPairs = 4000;

    // The literals may grow by a percentage, plus these.
    private const int SpareLiterals = 20;
    private const int LiteralsPerAddedClause = 8;

    private readonly WorkingFormula _formula = tools.Formula;
    private readonly Neighbourhood _neighbourhood = new(tools.Formula);
    private readonly ResolventPlan _plan = new(tools.Formula.Budget, tools.Settings);
    private readonly EliminationQueue _queue = new(tools.Formula.VariableCount, tools.Formula.Scratch);
    private readonly FlatList<Literal> _resolvent = new();
    private readonly LiteralSet _failed = new();

    public static TechniqueInfo Info => new(
        "bve",
        "Eliminates variables by resolution, using their definitions.",
        Keeps.Count,
        tools => new Bve(tools),
        EndsAtFixpoint: true);

    private Definability Definability => field ??= new(_formula);

    public void Run()
    {
        var changes = _formula.Changes;
        changes.ClearRecent();
        _failed.GrowTo(_formula.LiteralLimit);
        for (var variable = 0; variable < _formula.VariableCount; variable++)
            EnqueueIfChanged(Literal.Positive(variable));

        // A variable that failed waits for the others, so that one more try covers all the changes around it.
        while (EliminateQueued())
        {
            while (_failed.TryPop(out var literal))
                EnqueueIfChanged(literal);
        }
    }

    private bool EliminateQueued()
    {
        var changes = _formula.Changes;
        var version = _formula.Version;
        while (!_formula.ShouldStop && _queue.TryTake(out var variable))
        {
            var pivot = Literal.Positive(variable);
            changes.SeeVariable(pivot, Readers.Elimination);
            if (!TryEliminate(pivot.NegatedIf(_formula.Occurrences.Count(~pivot) < _formula.Occurrences.Count(pivot))))
            {
                _failed.Add(Literal.Positive(variable));
                continue;
            }

            while (changes.TryTakeRecent(out var changed))
            {
                if (!_failed.Contains(Literal.Positive(changed.Variable)))
                    Enqueue(changed);
            }

            _formula.Tidy();
        }

        return _formula.Version != version && !_formula.ShouldStop;
    }

    private void EnqueueIfChanged(Literal literal)
    {
        if (_formula.Changes.IsVariableUnseen(literal, Readers.Elimination))
            Enqueue(literal);
    }

    private void Enqueue(Literal literal)
    {
        long positive = _formula.Occurrences.Count(literal), negative = _formula.Occurrences.Count(~literal);
        if (positive + negative > 0 && !_formula.IsFrozen(literal))
            _queue.Put(literal.Variable, positive * negative);
    }

    // The pivot is the rarer sign.
    private bool TryEliminate(Literal pivot)
    {
        var fewer = _formula.Occurrences.Count(pivot);
        var more = _formula.Occurrences.Count(~pivot);
        if (more == 0 || (fewer > 0 && (more > MaxOccurrences || fewer * more > MaxPairs)))
            return false;

        var mustBeDefined = tools.Settings.KeepsCount;
        if (mustBeDefined && fewer == 0)
            return false;

        var firstResolvent = _formula.Clauses.End;
        if (fewer > 0)
        {
            // Growth could undo the factoring that made a helper, and the two would never end.
            var growth = _formula.IsHelper(pivot) ? 0 : tools.Settings.Growth;
            if (!_neighbourhood.Load(pivot, MaxLength, skipsLong: false)
                || !_plan.Make(_neighbourhood, fewer + more + growth, MaxLength))
            {
                return false;
            }

            var literals = _neighbourhood.LiteralCount * (100 + tools.Settings.LiteralGrowthPercent) / 100;
            if (_plan.LiteralCount > literals + SpareLiterals + (LiteralsPerAddedClause * growth))
                return false;
            if (mustBeDefined && !Definability.IsDefined(pivot, _neighbourhood))
                return false;
            AddResolvents(pivot);
        }

        RemoveAll(pivot);
        RemoveAll(~pivot);
        _formula.NoteSettledVariable();
        tools.SettleUnits();
        tools.Subsumption.CheckFrom(firstResolvent);
        return true;
    }

    private void AddResolvents(Literal pivot)
    {
        var clauses = _neighbourhood.Clauses;
        foreach (var (first, second) in _plan.Parents)
        {
            if (Resolvent.Build(_formula[clauses[first]], _formula[clauses[second]], pivot, _resolvent))
                _formula.AddImplied(_resolvent.Span);
        }
    }

    private void RemoveAll(Literal literal)
    {
        foreach (var occurrence in _formula.Occurrences[literal])
            _formula.RemoveBlocked(occurrence.Clause, literal);
    }
}
