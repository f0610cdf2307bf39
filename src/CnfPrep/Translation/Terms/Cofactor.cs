using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>What terms become when one variable has a value. Terms that share a part share its result.</summary>
internal sealed class Cofactor(TermGraph graph, Literal variable, bool value)
{
    private readonly Dictionary<int, Literal> _results = new() { [variable.Variable] = TermGraph.Constant(value) };
    private readonly Stack<Literal> _open = [];

    /// <summary>The nodes visited so far.</summary>
    public int Steps => _results.Count;

    public Literal Of(Literal term)
    {
        _open.Push(term);
        while (_open.TryPeek(out var next))
        {
            if (IsKnown(next))
            {
                _open.Pop();
                continue;
            }

            var waiting = _open.Count;
            foreach (var operand in graph.OperandsOf(next))
            {
                if (!IsKnown(operand))
                    _open.Push(operand);
            }

            if (_open.Count == waiting)
                _results[next.Variable] = Rebuilt(Literal.Positive(next.Variable));
        }

        return ResultOf(term);
    }

    // A node that is older than the variable cannot hold it.
    private bool IsKnown(Literal term) => term.Variable < variable.Variable || _results.ContainsKey(term.Variable);

    private Literal ResultOf(Literal term) =>
        term.Variable < variable.Variable ? term : _results[term.Variable].NegatedIf(term.IsNegative);

    private Literal Rebuilt(Literal node)
    {
        var operands = Array.ConvertAll(graph.OperandsOf(node).ToArray(), ResultOf);
        if (graph.OperandsOf(node).SequenceEqual(operands))
            return node;
        return graph.KindOf(node) switch
        {
            TermKind.Sum => operands[0],
            TermKind.And => graph.And(operands),
            TermKind.Xor => graph.Xor(operands[0], operands[1]),
            TermKind.Choice => graph.Choice(operands[0], operands[1], operands[2]),
            _ => graph.Step(operands[0], operands[1], operands[2]),
        };
    }
}
