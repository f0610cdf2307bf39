using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>A partner that keeps the pivot at some position of an extension from giving more.</summary>
internal readonly record struct Obstacle(int Pivot, Occurrence Partner);

/// <summary>
/// Finds the open literals common to a pivot's partners: the clauses with its negation that nothing else satisfies.
/// </summary>
internal sealed class PartnerIntersection(WorkingFormula formula, Propagator propagator)
{
    private const int ManyPartners = 12;

    private readonly FlatList<Literal> _common = new();

    // For a literal with many clauses, the literals that all of them hold. No intersection gets smaller than that.
    private readonly Dictionary<int, Literal[]> _floors = [];

    public ReadOnlySpan<Literal> Common => _common.Span;

    /// <summary>
    /// Returns false if there is no partner. Those that narrow the intersection are added to the obstacles, and move
    /// to the front of their list, where they are likely to end the next search early.
    /// </summary>
    public bool Find(Literal pivot, int position, FlatList<Obstacle> obstacles, bool stopsAtFirst)
    {
        var partners = formula.Occurrences.WithRemoved(~pivot);
        var found = 0;
        var next = 0;
        var floor = 0;
        _common.Clear();
        while (next < partners.Length)
        {
            var partner = partners[next++];
            if (formula.Clauses.IsLive(partner.Clause)
                && (found == 0 ? Start(partner, ~pivot) : Narrow(partner, ~pivot)))
            {
                obstacles.Add(new Obstacle(position, partner));
                (partners[found], partners[next - 1]) = (partner, partners[found]);
                found++;
            }

            if (next == ManyPartners && !stopsAtFirst)
                floor = CountOpenInFloor(~pivot, partners);
            if (found > 0 && (_common.Count == floor || stopsAtFirst))
                break;
        }

        if (stopsAtFirst)
            _common.Clear();
        formula.Budget.Spend(1 + next);
        return found > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSatisfied(Occurrence partner, Literal besides)
    {
        if (partner.IsBinary)
            return propagator.IsTrue(partner.Other);
        var literals = formula[partner.Clause];
        formula.Budget.Spend(literals.Length >> 3);
        var isSatisfied = false;
        foreach (var literal in literals)
            isSatisfied |= propagator.IsTrue(literal) & (literal != besides);
        return isSatisfied;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Start(Occurrence partner, Literal besides)
    {
        if (IsSatisfied(partner, besides))
            return false;
        if (partner.IsBinary)
        {
            if (!propagator.IsAssigned(partner.Other))
                _common.Add(partner.Other);
            return true;
        }

        var literals = formula[partner.Clause];
        var common = _common.Append(literals.Length);
        var count = 0;
        foreach (var literal in literals)
        {
            common[count] = literal;
            count += propagator.IsAssigned(literal) ? 0 : 1;
        }

        _common.Truncate(count);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Narrow(Occurrence partner, Literal besides) =>
        !IsSatisfied(partner, besides) && KeepThoseIn(partner, _common);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool KeepThoseIn(Occurrence partner, FlatList<Literal> literals)
    {
        var kept = 0;
        var before = literals.Count;
        foreach (var literal in literals)
        {
            if (formula.Holds(partner, literal))
                literals[kept++] = literal;
        }

        literals.Truncate(kept);
        return kept < before;
    }

    // Clauses only go while this is in use, so a floor stays one.
    private int CountOpenInFloor(Literal listed, ReadOnlySpan<Occurrence> partners)
    {
        if (!_floors.TryGetValue(listed.Code, out var floor))
        {
            var literals = new FlatList<Literal>();
            literals.AddRange(formula[partners[0].Clause]);
            for (var next = 1; next < partners.Length && literals.Count > 0; next++)
                KeepThoseIn(partners[next], literals);
            formula.Budget.Spend(partners.Length);
            _floors.Add(listed.Code, floor = literals.Span.ToArray());
        }

        var open = 0;
        foreach (var literal in floor)
            open += propagator.IsAssigned(literal) ? 0 : 1;
        return open;
    }
}
