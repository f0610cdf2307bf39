using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Finds gates without cycles, from the outputs down. A variable whose open clauses are exactly one gate feeds nothing
/// that is still open, so that gate comes last; taking it away exposes its inputs. This needs no numbering and no
/// signs, and settles which way an XOR points. Clauses that are no part of a gate are set aside as constraints.
/// </summary>
internal sealed class CircuitRecovery
{
    private const int MaxTableClauses = 64;
    private const int StepsPerPartnerSearch = 64;

    private readonly WorkingFormula _formula;
    private readonly Definitions _definitions;
    private readonly BitSet _isClosed;
    private readonly FlatList<int> _openCounts;
    private readonly BitSet _isQueued;
    private readonly FlatList<int> _queue;
    private readonly FlatList<Occurrence> _positive = new();
    private readonly FlatList<Occurrence> _negative = new();
    private int _openClauses;

    private CircuitRecovery(WorkingFormula formula)
    {
        _formula = formula;
        _definitions = new Definitions(formula);
        _isClosed = new BitSet(formula.Clauses.KeyLimit);
        _openCounts = formula.Scratch.NewList<int>(formula.LiteralLimit);
        _openCounts.AddRange(formula.Occurrences.Counts);
        _isQueued = new BitSet(formula.VariableCount);
        _queue = formula.Scratch.NewList<int>(formula.VariableCount);
        _openClauses = formula.Clauses.ClauseCount;
    }

    /// <summary>The gates, and their indices in an order in which each comes before those that it reads.</summary>
    public static (Definitions Definitions, int[] Order) Of(Toolbox tools)
    {
        var recovery = new CircuitRecovery(tools.Formula);
        recovery.SetAsideUnitsAndTies(tools.Substitution);
        recovery.Peel();
        if (recovery._openClauses > 0)
        {
            recovery.SetAsideLoners();
            recovery.Peel();
        }

        var gates = recovery._definitions.Gates;
        var peeled = gates.Count;
        if (recovery._openClauses > 0)
            new ForwardRecovery(tools.Formula, recovery._definitions, recovery._isClosed, recovery._openCounts).Run();
        recovery._openCounts.Release();
        recovery._queue.Release();
        var order = new int[gates.Count];
        for (var index = 0; index < order.Length; index++)
            order[index] = index < peeled ? index : order.Length - 1 - (index - peeled);
        return (recovery._definitions, order);
    }

    // A frozen variable that was merged stays in its two clauses, and must not be merged again.
    private void SetAsideUnitsAndTies(Substitution substitution)
    {
        foreach (var clause in _formula.Clauses)
        {
            var literals = _formula[clause];
            if (literals.Length == 1
                || (literals is [var first, var second]
                    && (substitution.IsDetached(first) || substitution.IsDetached(second))))
            {
                Close(clause);
            }
        }

        for (var variable = 0; variable < _formula.VariableCount; variable++)
            Enqueue(variable);
    }

    private void Peel()
    {
        while (_queue.Count > 0 && !_formula.ShouldStop)
        {
            var output = Literal.Positive(_queue.Pop());
            _isQueued.Remove(output.Variable);
            if (!MayBeOneGate(output)
                || !_definitions.TryAdd(output, OpenClauses(output, _positive), OpenClauses(~output, _negative)))
            {
                continue;
            }

            foreach (var clause in _definitions.ClausesOf(_definitions.Gates.Count - 1))
                Close(clause);
        }
    }

    private bool MayBeOneGate(Literal output)
    {
        var fewer = Math.Min(_openCounts[output.Code], _openCounts[(~output).Code]);
        var all = _openCounts[output.Code] + _openCounts[(~output).Code];

        // A conjunction of opposite inputs has lost its long clause, as a tautology.
        return fewer == 1 || (fewer > 1 ? all <= MaxTableClauses : all == 2);
    }

    // Open clauses move to the front of the list, so that a variable with many readers is not scanned whole each time.
    private ReadOnlySpan<Occurrence> OpenClauses(Literal literal, FlatList<Occurrence> open)
    {
        open.Clear();
        var list = _formula.Occurrences[literal];
        var next = 0;
        for (; open.Count < _openCounts[literal.Code]; next++)
        {
            var occurrence = list[next];
            if (_isClosed[occurrence.Clause.Key])
                continue;
            list[next] = list[open.Count];
            list[open.Count] = occurrence;
            open.Add(occurrence);
        }

        _formula.Budget.Spend(1 + (next >> 1));
        return open.Span;
    }

    private void SetAsideLoners()
    {
        foreach (var clause in _formula.Clauses)
        {
            if (_formula.ShouldStop)
                return;
            if (_isClosed[clause.Key]
                || GateSigns.MayHavePartner(_formula, _formula[clause], _isClosed, StepsPerPartnerSearch))
            {
                continue;
            }

            if (_formula[clause] is not [var first, var second]
                || !(HasBinary(first, ~second) || HasBinary(~first, second)))
            {
                Close(clause);
            }
        }
    }

    // Two binary clauses that clash once are a constant gate.
    private bool HasBinary(Literal first, Literal second)
    {
        if (_formula.Occurrences.Count(second) < _formula.Occurrences.Count(first))
            (first, second) = (second, first);
        var list = _formula.Occurrences[first];
        foreach (var occurrence in list[..Math.Min(list.Length, StepsPerPartnerSearch)])
        {
            if (occurrence.IsBinary && occurrence.Other == second)
                return true;
        }

        return false;
    }

    private void Close(ClauseRef clause)
    {
        _isClosed.Add(clause.Key);
        _openClauses--;
        foreach (var literal in _formula[clause])
        {
            _openCounts[literal.Code]--;
            Enqueue(literal.Variable);
        }
    }

    private void Enqueue(int variable)
    {
        if (_isQueued[variable])
            return;
        _isQueued.Add(variable);
        _queue.Add(variable);
    }
}
