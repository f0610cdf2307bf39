using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Formulas;

/// <summary>Clauses as DIMACS has them: signed variable numbers, with a 0 after each clause.</summary>
internal sealed class ClauseList(FlatList<int> numbers, int count, int maxVariable)
{
    public ClauseList(int capacity = 16)
        : this(new FlatList<int>(capacity), 0, 0)
    {
    }

    public int Count { get; private set; } = count;

    /// <summary>The highest variable in any clause.</summary>
    public int MaxVariable { get; private set; } = maxVariable;

    public int LiteralCount => numbers.Count - Count;

    public ReadOnlySpan<int> Numbers => numbers.Span;

    public void Add(ReadOnlySpan<int> clause)
    {
        var target = numbers.Append(clause.Length + 1);
        for (var i = 0; i < clause.Length; i++)
        {
            target[i] = clause[i];
            MaxVariable = Math.Max(MaxVariable, Math.Abs(clause[i]));
        }

        target[^1] = 0;
        Count++;
    }

    public void AddWithinLimits(ReadOnlySpan<int> clause)
    {
        if (clause.Length > Math.Min(Limits.MaxClauseLength, Limits.MaxLiterals - LiteralCount)
            || Count >= Limits.MaxClauses)
        {
            throw new CnfException(
                InputCodes.PastLimit,
                Invariant($"The limits are {Limits.MaxClauses:N0} clauses, {Limits.MaxLiterals:N0} literals in all ")
                + Invariant($"and {Limits.MaxClauseLength:N0} in one clause."));
        }

        Add(clause);
    }

    /// <summary>The clauses so far, without copying them. Nothing may be added to the result.</summary>
    public ClauseList Snapshot() => new(numbers.Snapshot(), Count, MaxVariable);

    /// <summary>The literals of the clauses that have just one.</summary>
    public HashSet<int> Units()
    {
        var units = new HashSet<int>();
        foreach (var clause in this)
        {
            if (clause is [var unit])
                units.Add(unit);
        }

        return units;
    }

    public ClauseList Copy()
    {
        var copy = new FlatList<int>(numbers.Count + 16);
        copy.AddRange(Numbers);
        return new ClauseList(copy, Count, MaxVariable);
    }

    /// <summary>Gives each clause with number n as the engine's variable n - 1.</summary>
    public void ForEach(Action<ReadOnlySpan<Literal>> visit)
    {
        var literals = new FlatList<Literal>();
        foreach (var clause in this)
        {
            literals.Clear();
            foreach (var literal in clause)
                literals.Add(Literal.OfDimacs(literal));
            visit(literals.Span);
        }
    }

    public void AddAll(ClauseList others)
    {
        numbers.AddRange(others.Numbers);
        Count += others.Count;
        MaxVariable = Math.Max(MaxVariable, others.MaxVariable);
    }

    public Enumerator GetEnumerator() => new(Numbers);

    public ref struct Enumerator(ReadOnlySpan<int> numbers)
    {
        private ReadOnlySpan<int> _rest = numbers;

        public ReadOnlySpan<int> Current { get; private set; }

        public bool MoveNext()
        {
            if (_rest.IsEmpty)
                return false;

            // Most clauses end before a vectorised search has got going.
            var length = 0;
            while (_rest[length] != 0)
                length++;
            Current = _rest[..length];
            _rest = _rest[(length + 1)..];
            return true;
        }
    }
}
