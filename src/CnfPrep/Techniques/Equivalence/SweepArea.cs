using CnfPrep.Clauses;
using CnfPrep.Formulas;
using CnfPrep.Solving;

namespace CnfPrep.Techniques;

/// <summary>The clauses nearest to one variable, in a solver of their own with variables numbered from 0.</summary>
internal sealed class SweepArea : IDerivationLog
{
    private const int MaxOccurrences = 128;
    private const int MaxLength = 16;
    private const int MaxConflicts = 200;

    private readonly WorkingFormula _formula;
    private readonly FlatList<int> _outerVariables = new();

    // One more than the inner number; 0 outside the area.
    private readonly FlatList<int> _innerNumbers = new();
    private readonly FlatList<Literal> _clause = new();

    // Learned clauses, each ended by None. They enter the proof only when something is proved with them.
    private readonly FlatList<Literal> _learned = new();
    private int _published;

    public SweepArea(WorkingFormula formula)
    {
        _formula = formula;
        Solver = new CdclSolver(formula.Budget, formula.Lemmas is null ? null : this) { ConflictLimit = MaxConflicts };
    }

    public CdclSolver Solver { get; }

    public int VariableCount => _outerVariables.Count;

    /// <summary>The first this many variables have had their clauses taken in.</summary>
    public int InnerCount { get; private set; }

    public Literal ToOuter(Literal inner) => Literal.Of(_outerVariables[inner.Variable], inner.IsNegative);

    public void Open(Literal centre, int maxClauses)
    {
        _innerNumbers.GrowTo(_formula.VariableCount);
        Solver.Clear();
        ToInner(centre);
        var clauses = 0;
        for (InnerCount = 0; InnerCount < VariableCount && clauses < maxClauses; InnerCount++)
        {
            var literal = ToOuter(Literal.Positive(InnerCount));
            if (IsExpandable(literal))
                clauses += TakeIn(literal) + TakeIn(~literal);
        }

        _formula.Budget.Spend(8L * clauses);
    }

    /// <summary>Writes the clauses learned so far to the proof.</summary>
    public void PublishLemmas()
    {
        if (_formula.Lemmas is { } lemmas && !_formula.IsRefuted)
            ForEachLearned(_published, _learned.Count, lemmas.Add);
        _published = _learned.Count;
    }

    public void Close()
    {
        if (_formula.Lemmas is { } lemmas && !_formula.IsRefuted)
            ForEachLearned(0, _published, lemmas.Delete);
        _learned.Clear();
        _published = 0;
        foreach (var variable in _outerVariables)
            _innerNumbers[variable] = 0;
        _outerVariables.Clear();
    }

    void IDerivationLog.Add(ReadOnlySpan<Literal> clause)
    {
        if (clause.IsEmpty)
            return;
        foreach (var literal in clause)
            _learned.Add(ToOuter(literal));
        _learned.Add(Literal.None);
    }

    void IDerivationLog.Delete(ReadOnlySpan<Literal> clause)
    {
        // All go together when the area closes.
    }

    private bool IsExpandable(Literal literal) => _formula.Occurrences.CountOfVariable(literal) <= MaxOccurrences;

    private int TakeIn(Literal listed)
    {
        var taken = 0;
        foreach (var occurrence in _formula.Occurrences[listed])
        {
            var literals = _formula[occurrence.Clause];
            if (literals.Length > MaxLength || WasTaken(literals))
                continue;
            _clause.Clear();
            foreach (var literal in literals)
                _clause.Add(ToInner(literal));
            Solver.AddClause(_clause.Span);
            taken++;
        }

        return taken;
    }

    private bool WasTaken(ReadOnlySpan<Literal> literals)
    {
        foreach (var literal in literals)
        {
            if ((uint)(_innerNumbers[literal.Variable] - 1) < InnerCount && IsExpandable(literal))
                return true;
        }

        return false;
    }

    private Literal ToInner(Literal outer)
    {
        ref var number = ref _innerNumbers[outer.Variable];
        if (number == 0)
        {
            _outerVariables.Add(outer.Variable);
            number = _outerVariables.Count;
        }

        return Literal.Of(number - 1, outer.IsNegative);
    }

    private void ForEachLearned(int start, int end, Action<ReadOnlySpan<Literal>> visit)
    {
        for (var next = start; next < end; next++)
        {
            if (!_learned[next].IsNone)
                continue;
            visit(_learned.Slice(start, next - start));
            start = next + 1;
        }
    }
}
