using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Looks for a set L of a clause's literals such that, with L true and the rest of the clause false, every clause
/// that loses a literal is still satisfied. Where no one set does, it splits on variables outside the clause and
/// looks for a set for each case. Recursion is no deeper than the two bounds together.
/// </summary>
internal sealed class BlockingSetSearch(WorkingFormula formula, int maxSetSize, int? maxSplits)
{
    private readonly LiteralSet _clause = new();
    private readonly LiteralSet _set = new();
    private readonly LiteralSet _spentSeeds = new();

    // The outside literals that are false in the case at hand.
    private readonly LiteralSet _case = new();
    private readonly FlatList<Literal> _widened = new();

    /// <summary>
    /// After a success: the clause widened by each case's false literals, with that case's set first.
    /// </summary>
    public RecordStack Cases { get; } = new();

    /// <summary>
    /// After a failure: whether a bound or the budget cut the search short, so that it proves nothing.
    /// </summary>
    public bool WasCutShort { get; private set; }

    public bool IsRedundant(ReadOnlySpan<Literal> clause)
    {
        foreach (var set in (ReadOnlySpan<LiteralSet>)[_clause, _set, _spentSeeds, _case])
        {
            set.GrowTo(formula.LiteralLimit);
            set.Clear();
        }

        foreach (var literal in clause)
            _clause.Add(literal);
        Cases.Clear();
        WasCutShort = false;
        return CoverCase();
    }

    private bool CoverCase()
    {
        if (FindSet(trustsUnsplit: false))
        {
            RecordCase();
            return true;
        }

        // If no set works even when every open outside literal is taken as true, no split can help.
        if (maxSplits is null || !FindSet(trustsUnsplit: true))
            return false;
        if (_case.Count == maxSplits)
            return CutShort();

        var split = FindBroken(trustsUnsplit: false) is { } broken ? OpenOutsideLiteral(formula[broken]) : Literal.None;
        return split.IsNone ? CutShort() : CoverCaseWithFalse(split) && CoverCaseWithFalse(~split);
    }

    private bool CoverCaseWithFalse(Literal literal)
    {
        _case.Add(literal);
        var covered = CoverCase();
        _case.TryPop(out _);
        return covered;
    }

    private bool FindSet(bool trustsUnsplit)
    {
        _set.Clear();
        _spentSeeds.Clear();
        foreach (var seed in _clause.Members)
        {
            if (GrowSet(seed, trustsUnsplit))
                return true;
            _spentSeeds.Add(seed);
        }

        return false;
    }

    // A broken clause can only be mended by one of its own literals joining the set.
    private bool GrowSet(Literal addition, bool trustsUnsplit)
    {
        if (formula.IsFrozen(addition) || _spentSeeds.Contains(addition))
            return false;
        if (_set.Count == maxSetSize || formula.ShouldStop)
            return CutShort();

        _set.Add(addition);
        if (FindBroken(trustsUnsplit) is not { } broken)
            return true;
        foreach (var literal in formula[broken])
        {
            if (_clause.Contains(literal) && GrowSet(literal, trustsUnsplit))
                return true;
        }

        _set.TryPop(out _);
        return false;
    }

    private ClauseRef? FindBroken(bool trustsUnsplit)
    {
        foreach (var member in _set.Members)
        {
            foreach (var partner in formula.Occurrences.WithRemoved(~member))
            {
                if (!formula.Clauses.IsLive(partner.Clause))
                    continue;
                var literals = formula[partner.Clause];
                formula.Budget.Spend(1 + (literals.Length >> 2));
                if (!IsSatisfied(literals) && !(trustsUnsplit && !OpenOutsideLiteral(literals).IsNone))
                    return partner.Clause;
            }
        }

        return null;
    }

    private bool IsSatisfied(ReadOnlySpan<Literal> literals)
    {
        foreach (var literal in literals)
        {
            if (_set.Contains(literal)
                || _case.Contains(~literal)
                || (_clause.Contains(~literal) && !_set.Contains(~literal)))
            {
                return true;
            }
        }

        return false;
    }

    private Literal OpenOutsideLiteral(ReadOnlySpan<Literal> unsatisfied)
    {
        foreach (var literal in unsatisfied)
        {
            if (!_clause.Contains(literal) && !_clause.Contains(~literal) && !_case.Contains(literal))
                return literal;
        }

        return Literal.None;
    }

    private void RecordCase()
    {
        _widened.Clear();
        _widened.AddRange(_set.Members);
        foreach (var literal in _clause.Members)
        {
            if (!_set.Contains(literal))
                _widened.Add(literal);
        }

        _widened.AddRange(_case.Members);
        Cases.PushSetBlocked(_widened.Span, _set.Count);
    }

    private bool CutShort()
    {
        WasCutShort = true;
        return false;
    }
}
