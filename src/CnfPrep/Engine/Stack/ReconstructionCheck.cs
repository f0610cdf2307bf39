using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Holds a reconstructed assignment against every clause that a stack knows, simplified or removed. The original
/// implies them all, except those that mention a helper, which pass because both its literals count as true.
/// </summary>
internal sealed class ReconstructionCheck
{
    private readonly RecordStack _stack;
    private readonly FlatList<Literal> _literals = new();
    private readonly FlatList<int> _ends = new();

    // For each record and then each simplified clause, the literal that satisfied it last. It usually still does.
    private readonly FlatList<Literal> _satisfying;

    public ReconstructionCheck(Reduction reduction)
    {
        _stack = reduction.Stack;
        _satisfying = new(_stack.Count + reduction.Clauses.Count);
        for (var index = 0; index < _stack.Count; index++)
            _satisfying.Add(_stack[index].Clause[0]);

        _ends.Add(0);
        reduction.ForEachClause(clause =>
        {
            _literals.AddRange(clause);
            _ends.Add(_literals.Count);
            _satisfying.Add(clause.IsEmpty ? Literal.None : clause[0]);
        });
    }

    public static CnfException Failure() => new(
        StackCodes.ReconstructionFailed,
        "The reconstructed model failed its check, so none is reported. "
        + "Unless the stack file was edited, this is a fault in CnfPrep: please report it with the formula.");

    public void Verify(ReadOnlySpan<bool> isTrue)
    {
        var satisfying = _satisfying.Span;
        for (var index = 0; index < satisfying.Length; index++)
        {
            if (satisfying[index].IsNone || !isTrue[satisfying[index].Code])
                satisfying[index] = FindTrue(ClauseAt(index), isTrue);
        }
    }

    private static Literal FindTrue(ReadOnlySpan<Literal> clause, ReadOnlySpan<bool> isTrue)
    {
        foreach (var literal in clause)
        {
            if (isTrue[literal.Code])
                return literal;
        }

        throw Failure();
    }

    private ReadOnlySpan<Literal> ClauseAt(int index) =>
        index < _stack.Count
            ? _stack[index].Clause
            : _literals.Span[_ends[index - _stack.Count].._ends[index - _stack.Count + 1]];
}
