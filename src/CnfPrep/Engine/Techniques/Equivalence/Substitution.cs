using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Collects equivalences that a technique has proved, then replaces each literal by its class's representative. A
/// replaced variable is left in just the two binary clauses that tie it to the representative. Those are blocked,
/// and go unless it is frozen.
/// </summary>
internal sealed class Substitution(WorkingFormula formula)
{
    private readonly FlatList<Literal> _parents = new();
    private readonly FlatList<Literal> _merged = new();
    private readonly FlatList<(Literal First, Literal Second)> _lemmas = new();
    private readonly FlatList<Occurrence> _affected = new();
    private readonly FlatList<Literal> _rewritten = new();

    // Frozen variables that were replaced. Their ties would otherwise be found and applied for ever.
    private readonly BitSet _detached = new();

    /// <summary>The variable that the last successful merge made a non-representative.</summary>
    public Literal LastMerged => _merged[_merged.Count - 1];

    public bool IsDetached(Literal literal) => literal.Variable < _parents.Count && _detached[literal.Variable];

    public Literal Find(Literal literal)
    {
        if (literal.Variable >= _parents.Count)
            return literal;
        while (Parent(literal) != literal)
        {
            var grandparent = Parent(Parent(literal));
            _parents[literal.Variable] = grandparent.NegatedIf(literal.IsNegative);
            literal = grandparent;
        }

        return literal;
    }

    /// <summary>
    /// Notes that two literals are equal. Both implications must follow by unit propagation. Returns whether it was
    /// news.
    /// </summary>
    public bool Merge(Literal first, Literal second)
    {
        _detached.EnsureCapacity(formula.VariableCount);
        _parents.Reserve(formula.VariableCount - _parents.Count);
        while (_parents.Count < formula.VariableCount)
            _parents.Add(Literal.Positive(_parents.Count));

        var kept = Find(first);
        var replaced = Find(second);
        if (kept == replaced || IsDetached(first) || IsDetached(second) || formula.IsRefuted)
            return false;
        if (formula.Lemmas is { } lemmas && first != ~second)
        {
            lemmas.Add([~first, second]);
            lemmas.Add([first, ~second]);
            _lemmas.Add((first, second));
        }

        if (kept == ~replaced)
        {
            formula.AddImplied([kept]);
            formula.AddImplied([]);
            return false;
        }

        if (RankOf(replaced) > RankOf(kept))
            (kept, replaced) = (replaced, kept);
        _parents[replaced.Variable] = kept.NegatedIf(replaced.IsNegative);
        _merged.Add(Literal.Positive(replaced.Variable));
        formula.NoteSettledVariable();
        return true;
    }

    /// <summary>Rewrites the clauses, and forgets the equivalences.</summary>
    public void Apply()
    {
        foreach (var literal in _merged)
        {
            RewriteClausesOf(literal);
            RewriteClausesOf(~literal);
        }

        foreach (var literal in _merged)
            Tie(literal, Find(literal));
        foreach (var literal in _merged)
            _parents[literal.Variable] = literal;
        _merged.Clear();

        foreach (var (first, second) in _lemmas)
        {
            formula.Lemmas?.Delete([~first, second]);
            formula.Lemmas?.Delete([first, ~second]);
        }

        _lemmas.Clear();
    }

    private Literal Parent(Literal literal) => _parents[literal.Variable].NegatedIf(literal.IsNegative);

    // A frozen variable must stay; otherwise keep the one whose clauses are most work to rewrite.
    private long RankOf(Literal literal) =>
        (formula.IsFrozen(literal) ? 1L << 32 : 0) + formula.Occurrences.CountOfVariable(literal);

    private void RewriteClausesOf(Literal replaced)
    {
        _affected.Clear();
        _affected.AddRange(formula.Occurrences[replaced]);
        foreach (var occurrence in _affected)
        {
            _rewritten.Clear();
            foreach (var literal in formula[occurrence.Clause])
                _rewritten.Add(Find(literal));
            var length = SortedLiterals.Normalise(_rewritten.Span);
            if (length < 0)
                formula.RemoveImplied(occurrence.Clause);
            else
                formula.Replace(occurrence.Clause, _rewritten.Slice(0, length));
        }
    }

    private void Tie(Literal replaced, Literal representative)
    {
        var forward = formula.AddImplied([~replaced, representative]);
        var backward = formula.AddImplied([replaced, ~representative]);
        if (formula.IsFrozen(replaced))
        {
            _detached.Add(replaced.Variable);
            return;
        }

        formula.RemoveBlocked(forward, ~replaced);
        formula.RemoveBlocked(backward, replaced);
    }
}
