using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// A tree decomposition of the graph in which variables are neighbours when they share a clause. Vertices go in the
/// order of least degree, and the neighbours of each then become a clique: its bag.
/// </summary>
internal sealed class EliminationTree
{
    // A longer clause gets a vertex of its own. It is either satisfied or not, which costs far less than a clique
    // suggests.
    private const int MaxCliqueClause = 12;

    // No search gains from wider bags, and they are dear to make.
    private const int MaxDegree = 300;
    private const long MaxSteps = 60_000_000;

    private readonly HashIndex _edges;

    // Each vertex's neighbours as a linked list, in which those that are gone stay.
    private readonly FlatList<(int Vertex, int Next)> _links = new();
    private readonly FlatList<int> _firstLinks = new();
    private readonly FlatList<int> _degrees = new();

    public EliminationTree(CountedFormula formula, Budget budget)
    {
        _edges = new HashIndex(2 * formula.Clauses.Count);
        AddVertices(formula.VariableCount);
        for (var clause = 0; clause < formula.Clauses.Count; clause++)
            AddClause(formula.Clauses[clause]);

        var positions = Eliminate(budget);
        Parents = new int[Bags.Count];
        for (var index = 0; index < Parents.Length; index++)
        {
            var parent = int.MaxValue;
            foreach (var vertex in Bags[index])
                parent = positions[vertex] == index ? parent : Math.Min(parent, positions[vertex]);
            Parents[index] = parent == int.MaxValue ? -1 : parent;
        }
    }

    /// <summary>Each before its parent. A vertex past the last variable stands for a clause.</summary>
    public List<int[]> Bags { get; } = [];

    /// <summary>-1 for a root.</summary>
    public int[] Parents { get; }

    private void AddVertices(int count)
    {
        _firstLinks.GrowTo(_firstLinks.Count + count, -1);
        _degrees.GrowTo(_firstLinks.Count);
    }

    private void AddClause(ReadOnlySpan<Literal> clause)
    {
        if (clause.Length > MaxCliqueClause)
            AddVertices(1);
        for (var index = 0; index < clause.Length; index++)
        {
            if (clause.Length > MaxCliqueClause)
            {
                Connect(clause[index].Variable, _degrees.Count - 1);
                continue;
            }

            foreach (var other in clause[..index])
                Connect(clause[index].Variable, other.Variable);
        }
    }

    private void Connect(int first, int second)
    {
        // Two pairs seldom share a hash, and then an edge is lost. The tree only guides the search.
        var pair = ((ulong)Math.Max(first, second) << 32) + (ulong)Math.Min(first, second);
        _edges.FindOrAdd(pair * 0x9E37_79B9_7F4A_7C15, out var exists);
        if (exists)
            return;
        Link(first, second);
        Link(second, first);
    }

    private void Link(int vertex, int neighbour)
    {
        _links.Add((neighbour, _firstLinks[vertex]));
        _firstLinks[vertex] = _links.Count - 1;
        _degrees[vertex]++;
    }

    /// <summary>Returns the index of each vertex's own bag. Those that are left at the end share the last.</summary>
    private int[] Eliminate(Budget budget)
    {
        var positions = new int[_degrees.Count];
        var lastBags = new int[_degrees.Count];
        var queue = new PriorityQueue<int, long>(2 * positions.Length);
        for (var vertex = 0; vertex < positions.Length; vertex++)
        {
            positions[vertex] = -1;
            lastBags[vertex] = ~vertex;
            queue.Enqueue(vertex, RankOf(vertex));
        }

        for (var steps = 0L; steps < MaxSteps && !budget.IsExhausted && queue.TryDequeue(out var vertex, out var rank);)
        {
            if (positions[vertex] >= 0 || rank != RankOf(vertex))
                continue;
            if (_degrees[vertex] > MaxDegree)
                break;

            positions[vertex] = Bags.Count;
            var bag = BagOf(vertex, positions);
            MakeClique(bag.AsSpan(1), lastBags);
            foreach (var neighbour in bag.AsSpan(1))
            {
                lastBags[neighbour] = Bags.Count;
                _degrees[neighbour]--;
                queue.Enqueue(neighbour, RankOf(neighbour));
            }

            Bags.Add(bag);
            var pairs = (bag.Length - 1) * (bag.Length - 1) / 2;
            steps += pairs;
            budget.Spend(1 + pairs);
        }

        int[] rest = [.. Enumerable.Range(0, positions.Length).Where(vertex => positions[vertex] < 0)];
        foreach (var vertex in rest)
            positions[vertex] = Bags.Count;
        Bags.Add(rest);
        return positions;
    }

    private int[] BagOf(int vertex, int[] positions)
    {
        var bag = new int[1 + _degrees[vertex]];
        var count = 0;
        bag[count++] = vertex;
        for (var link = _firstLinks[vertex]; link >= 0; link = _links[link].Next)
        {
            if (positions[_links[link].Vertex] < 0)
                bag[count++] = _links[link].Vertex;
        }

        return bag;
    }

    /// <summary>Two vertices that were last in the same bag are neighbours already, and most are.</summary>
    private void MakeClique(ReadOnlySpan<int> vertices, int[] lastBags)
    {
        for (var index = 1; index < vertices.Length; index++)
        {
            var lastBag = lastBags[vertices[index]];
            foreach (var other in vertices[..index])
            {
                if (lastBags[other] != lastBag)
                    Connect(vertices[index], other);
            }
        }
    }

    private long RankOf(int vertex) => ((long)_degrees[vertex] << 32) + vertex;
}
