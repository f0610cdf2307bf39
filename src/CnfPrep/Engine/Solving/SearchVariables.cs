using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Numbers the variables that are in the search from 0, so that its tables stay dense however many have been removed.
/// Literals in this numbering are called inner, and those of the solver's callers outer.
/// </summary>
internal sealed class SearchVariables(VariableMap outer) : IVariables
{
    public const int Absent = -1;

    private readonly FlatList<int> _innerVariables = new();
    private readonly FlatList<int> _outerVariables = new();
    private readonly FlatList<Literal> _clause = new();

    public int Count => _outerVariables.Count;

    public int MaxNumber => outer.MaxNumber;

    public int SpareNumbers => outer.SpareNumbers;

    public bool IsHelper(int variable) => outer.IsHelper(_outerVariables[variable]);

    public int AddHelper() => Include(Literal.Positive(outer.AddHelper())).Variable;

    public Literal ToOuter(Literal inner) => Literal.Of(_outerVariables[inner.Variable], inner.IsNegative);

    public int ToDimacs(Literal literal) => outer.ToDimacs(ToOuter(literal));

    /// <summary>The inner literal for an outer one, whose variable is added if it is new.</summary>
    public Literal Include(Literal literal)
    {
        _innerVariables.GrowTo(literal.Variable + 1, Absent);
        ref var inner = ref _innerVariables[literal.Variable];
        if (inner == Absent)
        {
            inner = Count;
            _outerVariables.Add(literal.Variable);
        }

        return Literal.Of(inner, literal.IsNegative);
    }

    /// <summary>The same for a clause. The result lasts until the next call.</summary>
    public ReadOnlySpan<Literal> Include(ReadOnlySpan<Literal> clause)
    {
        _clause.Clear();
        foreach (var literal in clause)
            _clause.Add(Include(literal));
        return _clause.Span;
    }

    /// <summary>
    /// Adds the variables of some clauses in their outer order, which keeps neighbours close in memory.
    /// </summary>
    public void Include(ClauseSource clauses)
    {
        var occurs = new BitSet(outer.Count);
        clauses(clause =>
        {
            foreach (var literal in clause)
                occurs.Add(literal.Variable);
        });
        _innerVariables.GrowTo(outer.Count, Absent);
        for (var variable = 0; variable < outer.Count; variable++)
        {
            if (occurs[variable])
                Include(Literal.Positive(variable));
        }
    }

    /// <summary>
    /// Gives each variable its new number, which is no higher than its old one, or drops it if that is negative.
    /// </summary>
    public void Compact(ReadOnlySpan<int> newNumbers)
    {
        var count = 0;
        for (var variable = 0; variable < newNumbers.Length; variable++)
        {
            _innerVariables[_outerVariables[variable]] = newNumbers[variable];
            if (newNumbers[variable] != Absent)
                _outerVariables[count++] = _outerVariables[variable];
        }

        _outerVariables.Truncate(count);
    }
}
