using System.Runtime.InteropServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Grows a product of literals and remainders greedily. It starts from one literal and all its clauses, then takes
/// in the literal that can replace it in most of them, and drops the others, for as long as the saving rises.
/// </summary>
internal sealed class ProductSearch(WorkingFormula formula)
{
    private const int MaxMatches = 1 << 20;

    // A row is a clause of the seed. Its matches are the clauses that have another literal in the seed's place.
    private readonly FlatList<(ClauseRef Clause, int Start, int End)> _rows = new();
    private readonly FlatList<Literal> _matchLiterals = new();
    private readonly FlatList<ClauseRef> _matchClauses = new();
    private readonly FlatList<int> _rowCounts = formula.Scratch.Own(new FlatList<int>());
    private readonly FlatList<Literal> _candidates = new();
    private readonly LiteralSet _factors = new();
    private readonly FlatList<ClauseRef> _seedClauses = new();
    private readonly FlatList<ClauseRef> _product = new();

    public ReadOnlySpan<Literal> Factors => _factors.Members;

    public ReadOnlySpan<ClauseRef> SeedClauses => _seedClauses.Span;

    /// <summary>All clauses of the product, each once.</summary>
    public ReadOnlySpan<ClauseRef> Product => _product.Span;

    public bool Find(Literal seed, int minGain)
    {
        _rowCounts.GrowTo(formula.LiteralLimit);
        _factors.GrowTo(formula.LiteralLimit);
        _factors.Clear();
        _factors.Add(seed);
        CollectRows(seed);

        while (BestCandidate() is { IsNone: false } best
            && Gain(_factors.Count + 1, _rowCounts[best.Code]) > Gain(_factors.Count, _rows.Count))
        {
            _factors.Add(best);
            KeepRowsMatching(best);
        }

        foreach (var literal in _matchLiterals)
            _rowCounts[literal.Code] = 0;
        return Gain(_factors.Count, _rows.Count) >= minGain
            && CollectProduct() - _factors.Count - _rows.Count >= minGain;
    }

    private static long Gain(long factors, long rows) => (factors * rows) - factors - rows;

    private void CollectRows(Literal seed)
    {
        _rows.Clear();
        _matchLiterals.Clear();
        _matchClauses.Clear();
        _candidates.Clear();
        foreach (var row in formula.Occurrences[seed])
        {
            var start = _matchLiterals.Count;
            if (start > MaxMatches || formula.ShouldStop)
                break;
            if (row.IsBinary)
                MatchBinary(row.Other, seed);
            else
                MatchLong(formula[row.Clause], seed);
            _rows.Add((row.Clause, start, _matchLiterals.Count));
        }

        foreach (var literal in _matchLiterals)
        {
            if (++_rowCounts[literal.Code] == 2)
                _candidates.Add(literal);
        }
    }

    private void MatchBinary(Literal remainder, Literal seed)
    {
        var others = formula.Occurrences[remainder];
        formula.Budget.Spend(1 + (others.Length >> 1));
        foreach (var other in others)
        {
            if (other.IsBinary && other.Other.Variable != seed.Variable)
                AddMatch(other.Other, other.Clause);
        }
    }

    private void MatchLong(ReadOnlySpan<Literal> row, Literal seed)
    {
        var rarest = Literal.None;
        var signature = 0u;
        foreach (var literal in row)
        {
            if (literal == seed)
                continue;
            signature |= Occurrence.SignatureOf(literal);
            if (rarest.IsNone || formula.Occurrences.Count(literal) < formula.Occurrences.Count(rarest))
                rarest = literal;
        }

        if (rarest.IsNone)
            return;
        signature &= ~Occurrence.SignatureOf(rarest);
        var others = formula.Occurrences[rarest];
        formula.Budget.Spend(1 + ((row.Length + others.Length) >> 2));
        foreach (var other in others)
        {
            if (other.IsBinary
                || (signature & ~other.Signature) != 0
                || formula.Clauses.LengthOf(other.Clause) != row.Length)
            {
                continue;
            }

            formula.Budget.Spend(row.Length);
            if (Replacement(row, seed, formula[other.Clause]) is { IsNone: false } replacement)
                AddMatch(replacement, other.Clause);
        }
    }

    private static Literal Replacement(ReadOnlySpan<Literal> row, Literal seed, ReadOnlySpan<Literal> other)
    {
        var replacement = Literal.None;
        foreach (var literal in other)
        {
            if (literal.Variable == seed.Variable)
                return Literal.None;
            if (SortedLiterals.Contains(row, literal))
                continue;
            if (!replacement.IsNone)
                return Literal.None;
            replacement = literal;
        }

        return replacement;
    }

    private void AddMatch(Literal literal, ClauseRef clause)
    {
        _matchLiterals.Add(literal);
        _matchClauses.Add(clause);
    }

    private Literal BestCandidate()
    {
        var best = Literal.None;
        var bestCount = 0;
        var kept = 0;
        formula.Budget.Spend(_candidates.Count >> 2);
        foreach (var candidate in _candidates)
        {
            var count = _rowCounts[candidate.Code];
            if (count < 2 || _factors.Contains(candidate))
                continue;
            _candidates[kept++] = candidate;
            if (count > bestCount)
            {
                best = candidate;
                bestCount = count;
            }
        }

        _candidates.Truncate(kept);
        return best;
    }

    private void KeepRowsMatching(Literal factor)
    {
        var kept = 0;
        foreach (var row in _rows)
        {
            var matches = _matchLiterals.Slice(row.Start, row.End - row.Start);
            formula.Budget.Spend(1 + (matches.Length >> 5));
            if (MemoryMarshal.Cast<Literal, int>(matches).Contains(factor.Code))
            {
                _rows[kept++] = row;
                continue;
            }

            foreach (var literal in matches)
                _rowCounts[literal.Code]--;
        }

        _rows.Truncate(kept);
    }

    // Repeated clauses can inflate the estimate, so the clauses that really go are counted.
    private int CollectProduct()
    {
        _seedClauses.Clear();
        _product.Clear();
        foreach (var (clause, start, end) in _rows)
        {
            _seedClauses.Add(clause);
            _product.Add(clause);
            for (var match = start; match < end; match++)
            {
                if (_factors.Contains(_matchLiterals[match]))
                    _product.Add(_matchClauses[match]);
            }
        }

        MemoryMarshal.Cast<ClauseRef, int>(_product.Span).Sort();
        var distinct = 0;
        foreach (var clause in _product)
        {
            if (distinct == 0 || _product[distinct - 1] != clause)
                _product[distinct++] = clause;
        }

        _product.Truncate(distinct);
        return distinct;
    }
}
