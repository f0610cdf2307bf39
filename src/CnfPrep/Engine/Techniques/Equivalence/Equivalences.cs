using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// <c>equivalences</c>. A binary clause is two implications, and literals on a cycle of implications are equal in
/// every model. The cycles are the strongly connected components of that graph, found by Tarjan's algorithm.
/// </summary>
internal sealed class Equivalences(Toolbox tools) : ITechnique
{
    private const int Finished = int.MaxValue;

    private readonly WorkingFormula _formula = tools.Formula;

    // For each literal, 0 before its visit, then the earliest visit that it reaches among unfinished literals.
    private readonly FlatList<int> _lowest = tools.Formula.Scratch.NewTable<int>(tools.Formula.LiteralLimit);
    private readonly FlatList<Literal> _unfinished = new();
    private readonly FlatList<(Literal Literal, int Visit, int NextEdge)> _path = new();
    public static TechniqueInfo Info => new(
        "equivalences",
        "Merges literals on a cycle of binary implications.",
        Keeps.Count,
        tools => new Equivalences(tools));

    private int _visits;

    public void Run()
    {
        for (var code = 0; code < _formula.LiteralLimit && !_formula.ShouldStop; code++)
        {
            if (_lowest[code] == 0 && CanBeOnCycle(new Literal(code)))
                Search(new Literal(code));
        }

        tools.Substitution.Apply();
    }

    private bool CanBeOnCycle(Literal literal) =>
        _formula.Occurrences.Count(literal) > 0 && _formula.Occurrences.Count(~literal) > 0;

    private void Search(Literal root)
    {
        Enter(root);
        while (_path.Count > 0)
        {
            ref var frame = ref _path[_path.Count - 1];
            var edges = _formula.Occurrences[~frame.Literal];
            var lowest = _lowest[frame.Literal.Code];
            var next = frame.NextEdge;
            for (; next < edges.Length; next++)
            {
                if (!edges[next].IsBinary)
                    continue;
                var reached = _lowest[edges[next].Other.Code];
                if (reached == 0)
                    break;
                lowest = Math.Min(lowest, reached);
            }

            // An edge that is followed is read again on return, to take over what was reached through it.
            frame.NextEdge = next;
            _lowest[frame.Literal.Code] = lowest;
            if (next < edges.Length)
            {
                Enter(edges[next].Other);
                continue;
            }

            if (lowest == frame.Visit)
                FinishComponent(frame.Literal);
            _formula.Budget.Spend(1 + (edges.Length >> 2));
            _path.Pop();
        }
    }

    private void Enter(Literal literal)
    {
        _lowest[literal.Code] = ++_visits;
        _unfinished.Add(literal);
        _path.Add((literal, _visits, 0));
    }

    private void FinishComponent(Literal root)
    {
        var anchor = Literal.None;
        Literal member;
        do
        {
            member = _unfinished.Pop();
            _lowest[member.Code] = Finished;
            if (tools.Substitution.IsDetached(member))
                continue;
            if (!anchor.IsNone)
                tools.Substitution.Merge(anchor, member);
            anchor = member;
        }
        while (member != root);
    }
}
