using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Improves a full assignment by probSAT: it takes a false clause and flips one of its variables, the likelier the
/// fewer clauses that breaks. The best assignment on the way only becomes the solver's phases, so no answer rests on
/// it.
/// </summary>
internal sealed class LocalSearch(Propagator propagator, ClauseDatabase database, Budget budget)
{
    private const int MaxBreaks = 24;

    private SeededRandom _random;

    /// <summary>At level 0.</summary>
    public void Improve(Span<bool> values, long steps, CancellationToken cancellation)
    {
        // Setting up must not cost more than the walk.
        if (steps < propagator.LongClauses.End)
            return;
        var scratch = new Scratch();
        var walk = new Walk(propagator, database, values, scratch);
        var weights = Weights(tenths: 20 + _random.Below(3) * 8);
        var sinceBest = new FlatList<int>();
        var fewest = walk.Broken.Count;
        var chances = new FlatList<ulong>();
        for (var end = budget.Spent + steps; walk.Broken.Count > 0
            && budget.Spent < end
            && !cancellation.IsCancellationRequested;)
        {
            var clause = walk.LiteralsOf(walk.Broken[_random.Below(walk.Broken.Count)]);
            var total = 0UL;
            chances.Clear();
            foreach (var literal in clause)
                chances.Add(total += weights[Math.Min(walk.BreaksOf(literal, budget), MaxBreaks)]);
            var pick = _random.Next() % total;
            var chosen = 0;
            while (chances[chosen] <= pick)
                chosen++;

            walk.MakeTrue(clause[chosen], budget);
            values[clause[chosen].Variable] ^= true;
            sinceBest.Add(clause[chosen].Variable);
            if (walk.Broken.Count < fewest)
            {
                fewest = walk.Broken.Count;
                sinceBest.Clear();
            }
        }

        foreach (var variable in sinceBest)
            values[variable] ^= true;
        scratch.Release();
    }

    private static ulong[] Weights(int tenths)
    {
        var weights = new ulong[MaxBreaks + 1];
        weights[0] = 1UL << 32;
        for (var breaks = 1; breaks < weights.Length; breaks++)
            weights[breaks] = Math.Max(1, weights[breaks - 1] * 10 / (ulong)tenths);
        return weights;
    }

    /// <summary>The clauses that must hold, with the number of true literals in each.</summary>
    private sealed class Walk
    {
        private readonly FlatList<Literal> _literals;
        private readonly FlatList<int> _starts;
        private readonly FlatList<int> _trueCounts;
        private readonly FlatList<int> _placesInBroken;
        private readonly PooledLists<int> _occurrences;

        public Walk(Propagator propagator, ClauseDatabase database, ReadOnlySpan<bool> values, Scratch scratch)
        {
            var counts = scratch.NewTable<int>(2 * propagator.VariableCount);
            _literals = scratch.NewList<Literal>((long)propagator.LongClauses.End + propagator.Watches.PoolSize);
            _starts = scratch.NewList<int>(1 + (propagator.Watches.PoolSize / 2));
            _occurrences = scratch.Own(new PooledLists<int>());
            _starts.Add(0);
            database.ForEachClause((clause, tag) =>
            {
                if (!ClauseTag.IsLearned(tag) && (tag & ClauseTag.Doomed) == 0)
                    AddOpenPart(clause, propagator);
            });
            foreach (var literal in _literals)
                counts[literal.Code]++;

            _occurrences.Layout(counts.Span);
            _trueCounts = scratch.NewTable<int>(_starts.Count - 1);
            _placesInBroken = scratch.NewTable<int>(_starts.Count - 1);
            for (var clause = 0; clause < _trueCounts.Count; clause++)
            {
                foreach (var literal in LiteralsOf(clause))
                {
                    _occurrences.Add(literal, clause);
                    _trueCounts[clause] += values[literal.Variable] != literal.IsNegative ? 1 : 0;
                }

                if (_trueCounts[clause] == 0)
                    Break(clause);
            }
        }

        public FlatList<int> Broken { get; } = new();

        public ReadOnlySpan<Literal> LiteralsOf(int clause) =>
            _literals.Slice(_starts[clause], _starts[clause + 1] - _starts[clause]);

        public int BreaksOf(Literal literal, Budget budget)
        {
            var breaks = 0;
            foreach (var clause in _occurrences[~literal])
                breaks += _trueCounts[clause] == 1 ? 1 : 0;
            budget.Spend(1 + (_occurrences[~literal].Length >> 2));
            return breaks;
        }

        public void MakeTrue(Literal literal, Budget budget)
        {
            foreach (var clause in _occurrences[literal])
            {
                if (_trueCounts[clause]++ > 0)
                    continue;
                var last = Broken[_placesInBroken[clause]] = Broken[Broken.Count - 1];
                _placesInBroken[last] = _placesInBroken[clause];
                Broken.Pop();
            }

            foreach (var clause in _occurrences[~literal])
            {
                if (--_trueCounts[clause] == 0)
                    Break(clause);
            }

            budget.Spend(2 + ((_occurrences[literal].Length + _occurrences[~literal].Length) >> 2));
        }

        private void AddOpenPart(ReadOnlySpan<Literal> clause, Propagator propagator)
        {
            foreach (var literal in clause)
            {
                if (propagator.IsTrue(literal))
                {
                    _literals.Truncate(_starts[_starts.Count - 1]);
                    return;
                }

                if (!propagator.IsFalse(literal))
                    _literals.Add(literal);
            }

            _starts.Add(_literals.Count);
        }

        private void Break(int clause)
        {
            _placesInBroken[clause] = Broken.Count;
            Broken.Add(clause);
        }
    }
}
