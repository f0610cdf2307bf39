using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// About a hundred clauses, which tell what kind of formula it is. They are valid until the formula changes.
/// </summary>
internal sealed class ClauseSample
{
    private const int Size = 100;

    private readonly WorkingFormula _formula;
    private readonly List<ClauseRef> _clauses = [];

    public ClauseSample(WorkingFormula formula)
    {
        _formula = formula;
        var stride = 1 + (formula.Clauses.ClauseCount / Size);
        var random = default(SeededRandom);
        var untilNext = 0;
        foreach (var clause in formula.Clauses)
        {
            if (untilNext-- > 0)
                continue;

            // An even stride could meet the same clause of every gate.
            untilNext = (int)(random.Next() % (ulong)((2 * stride) - 1));
            _clauses.Add(clause);
        }
    }

    public bool IsMostlyGates => 3 * _clauses.Count(MayBeOfGate) > 2 * _clauses.Count;

    /// <summary>
    /// In a circuit only the outermost gates are blocked. In a feature model so are the leaves, which are many.
    /// </summary>
    public bool IsOftenBlocked => 6 * _clauses.Count(IsBlocked) > _clauses.Count;

    private bool MayBeOfGate(ClauseRef clause) =>
        GateSigns.MayHavePartner(_formula, _formula[clause], excluded: null, maxList: int.MaxValue);

    private bool IsBlocked(ClauseRef clause)
    {
        foreach (var pivot in _formula[clause])
        {
            if (!_formula.IsFrozen(pivot) && IsBlockedOn(pivot, _formula[clause]))
                return true;
        }

        return false;
    }

    private bool IsBlockedOn(Literal pivot, ReadOnlySpan<Literal> clause)
    {
        foreach (var partner in _formula.Occurrences[~pivot])
        {
            _formula.Budget.Spend(1);
            if (!SortedLiterals.ClashTwice(clause, _formula[partner.Clause]))
                return false;
        }

        return true;
    }
}
