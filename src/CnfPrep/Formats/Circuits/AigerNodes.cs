using CnfPrep.Formulas;
using static System.FormattableString;

namespace CnfPrep.Formats;

/// <summary>The nodes that a file's variables stand for. A text file may number and order them in any way.</summary>
internal sealed class AigerNodes
{
    private const int Unfinished = -1;

    private readonly AigerCursor _text;
    private readonly Func<int, int?> _nodeOf;

    private AigerNodes(AndGate[] gates, Func<int, int?> nodeOf, AigerCursor text)
    {
        Gates = gates;
        _nodeOf = nodeOf;
        _text = text;
    }

    public AndGate[] Gates { get; }

    public static AigerNodes InOrder(AndGate[] gates, int maxVariable, AigerCursor text) =>
        new(gates, variable => variable <= maxVariable ? variable : null, text);

    /// <param name="leaves">The literals of the inputs and the latches.</param>
    /// <param name="lines">Each gate's literal and its two inputs.</param>
    /// <param name="text">For errors.</param>
    public static AigerNodes Sorted(int[] leaves, int[][] lines, AigerCursor text)
    {
        var nodes = new Dictionary<int, int> { [0] = 0 };
        var definitions = new Dictionary<int, int[]>();
        foreach (var leaf in leaves)
            RequireNew(leaf % 2 == 0 && nodes.TryAdd(leaf / 2, nodes.Count), leaf);
        foreach (var line in lines)
        {
            RequireNew(
                line[0] % 2 == 0 && !nodes.ContainsKey(line[0] / 2) && definitions.TryAdd(line[0] / 2, line), line[0]);
        }

        var sorted = new AigerNodes(
            new AndGate[lines.Length], variable => nodes.TryGetValue(variable, out var node) ? node : null, text);
        var count = 0;
        var path = new Stack<int[]>();
        foreach (var root in lines)
        {
            Enter(root[0]);
            while (path.TryPeek(out var line))
            {
                if (Enter(line[1]) || Enter(line[2]))
                    continue;
                sorted.Gates[count++] = new AndGate(sorted.LiteralOf(line[1]), sorted.LiteralOf(line[2]));
                nodes[path.Pop()[0] / 2] = leaves.Length + count;
            }
        }

        return sorted;

        bool Enter(int literal)
        {
            if (nodes.TryGetValue(literal / 2, out var node))
                return node == Unfinished ? throw Fault(text, literal, "depends on itself") : false;
            path.Push(definitions.GetValueOrDefault(literal / 2) ?? throw Fault(text, literal, "is not defined"));
            nodes[literal / 2] = Unfinished;
            return true;
        }

        void RequireNew(bool isNew, int literal)
        {
            if (!isNew)
                throw Fault(text, literal, "cannot be defined: it is odd, a constant, or defined already");
        }
    }

    public Literal? Find(int literal) => _nodeOf(literal / 2) is { } node ? Literal.Of(node, literal % 2 == 1) : null;

    public Literal LiteralOf(int literal) => Find(literal) ?? throw Fault(_text, literal, "is not defined");

    // The line that has been reached says nothing about these.
    private static CnfException Fault(AigerCursor text, int literal, string what) =>
        new(text.Error(Invariant($"The literal {literal} {what}.")).Diagnostic with { Line = 0, Column = 0 });
}
