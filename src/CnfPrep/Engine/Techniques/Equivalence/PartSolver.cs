using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// A solver for a part of the formula, with variables of its own, numbered from 0. What it learns enters the proof only
/// when something is proved with it, and leaves again when the solver is cleared.
/// </summary>
internal sealed class PartSolver : IDerivationLog
{
    private readonly WorkingFormula _formula;
    private readonly Func<Literal, Literal> _toFormula;
    private readonly FlatList<int> _outerVariables = new();

    // One more than the inner number; 0 outside the part.
    private readonly FlatList<int> _innerNumbers = new();

    // In the formula's literals, each ended by None.
    private readonly FlatList<Literal> _lemmas = new();
    private int _published;

    /// <param name="formula">Whose budget and proof are used.</param>
    /// <param name="toFormula">The formula's literal for an outer one.</param>
    public PartSolver(WorkingFormula formula, Func<Literal, Literal> toFormula)
    {
        _formula = formula;
        _toFormula = toFormula;
        Solver = formula.Scratch.Own(new CdclSearch(formula.Budget, formula.Lemmas is null ? null : this));
    }

    public CdclSearch Solver { get; }

    public int VariableCount => _outerVariables.Count;

    public void GrowTo(int outerVariableCount) => _innerNumbers.GrowTo(outerVariableCount);

    /// <summary>Negative for a variable that is not in the part.</summary>
    public int InnerVariableOf(Literal outer) => _innerNumbers[outer.Variable] - 1;

    public Literal ToOuter(Literal inner) => Literal.Of(_outerVariables[inner.Variable], inner.IsNegative);

    /// <summary>Takes the variable in if it is new.</summary>
    public Literal ToInner(Literal outer)
    {
        ref var number = ref _innerNumbers[outer.Variable];
        if (number == 0)
        {
            _outerVariables.Add(outer.Variable);
            number = _outerVariables.Count;
        }

        return Literal.Of(number - 1, outer.IsNegative);
    }

    /// <summary>Notes a clause, in inner literals, that follows by unit propagation.</summary>
    public void Add(ReadOnlySpan<Literal> clause)
    {
        if (clause.IsEmpty || _formula.Lemmas is null)
            return;
        foreach (var literal in clause)
            _lemmas.Add(_toFormula(ToOuter(literal)));
        _lemmas.Add(Literal.None);
    }

    /// <summary>Writes the clauses learned so far to the proof.</summary>
    public void PublishLemmas()
    {
        if (_formula.Lemmas is { } lemmas && !_formula.IsRefuted)
            ForEachLemma(_published, _lemmas.Count, lemmas.Add);
        _published = _lemmas.Count;
    }

    public void Clear()
    {
        if (_formula.Lemmas is { } lemmas && !_formula.IsRefuted)
            ForEachLemma(0, _published, lemmas.Delete);
        _lemmas.Clear();
        _published = 0;
        foreach (var variable in _outerVariables)
            _innerNumbers[variable] = 0;
        _outerVariables.Clear();
        Solver.Clear();
    }

    void IDerivationLog.Delete(ReadOnlySpan<Literal> clause)
    {
        // All go together when the solver is cleared.
    }

    private void ForEachLemma(int start, int end, Action<ReadOnlySpan<Literal>> visit)
    {
        for (var next = start; next < end; next++)
        {
            if (!_lemmas[next].IsNone)
                continue;
            visit(_lemmas.Slice(start, next - start));
            start = next + 1;
        }
    }
}
