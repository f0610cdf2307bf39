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

    private readonly List<HashSet<int>> _graph = [];

    public EliminationTree(CountedFormula formula, Budget budget)
    {
        for (var variable = 0; variable < formula.VariableCount; variable++)
            _graph.Add([]);
        for (var clause = 0; clause < formula.Clauses.Count; clause++)
            AddClause(Array.ConvertAll(formula.Clauses[clause].ToArray(), literal => literal.Variable));

        var positions = Eliminate(budget);
        Parents = new int[Bags.Count];
        foreach (var (index, bag) in Bags.Index())
        {
            Parents[index] =
                bag.Select(vertex => positions[vertex]).Where(position => position != index).DefaultIfEmpty(-1).Min();
        }
    }

    /// <summary>Each before its parent. A vertex past the last variable stands for a clause.</summary>
    public List<int[]> Bags { get; } = [];

    /// <summary>-1 for a root.</summary>
    public int[] Parents { get; }

    private void AddClause(int[] variables)
    {
        if (variables.Length <= MaxCliqueClause)
        {
            Connect(variables);
            return;
        }

        _graph.Add([.. variables]);
        foreach (var variable in variables)
            _graph[variable].Add(_graph.Count - 1);
    }

    private void Connect(int[] vertices)
    {
        for (var i = 1; i < vertices.Length; i++)
        {
            foreach (var other in vertices.AsSpan(0, i))
            {
                if (_graph[vertices[i]].Add(other))
                    _graph[other].Add(vertices[i]);
            }
        }
    }

    /// <summary>Returns the index of each vertex's own bag. Those that are left at the end share the last.</summary>
    private int[] Eliminate(Budget budget)
    {
        var positions = new int[_graph.Count];
        Array.Fill(positions, -1);
        var queue = new PriorityQueue<int, long>(
            Enumerable.Range(0, _graph.Count).Select(vertex => (vertex, RankOf(vertex))));
        for (var steps = 0L; steps < MaxSteps && !budget.IsExhausted && queue.TryDequeue(out var vertex, out var rank);)
        {
            if (positions[vertex] >= 0 || rank != RankOf(vertex))
                continue;
            if (_graph[vertex].Count > MaxDegree)
                break;

            int[] neighbours = [.. _graph[vertex]];
            Connect(neighbours);
            foreach (var neighbour in neighbours)
            {
                _graph[neighbour].Remove(vertex);
                queue.Enqueue(neighbour, RankOf(neighbour));
            }

            positions[vertex] = Bags.Count;
            Bags.Add([vertex, .. neighbours]);
            steps += neighbours.Length * neighbours.Length / 2;
            budget.Spend(1 + (neighbours.Length * neighbours.Length / 2));
        }

        int[] rest = [.. Enumerable.Range(0, positions.Length).Where(vertex => positions[vertex] < 0)];
        foreach (var vertex in rest)
            positions[vertex] = Bags.Count;
        Bags.Add(rest);
        return positions;
    }

    private long RankOf(int vertex) => ((long)_graph[vertex].Count << 32) + vertex;
}
