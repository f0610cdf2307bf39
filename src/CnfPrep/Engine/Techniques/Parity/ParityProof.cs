namespace CnfPrep.Engine;

/// <summary>
/// Proves a sum of short XOR constraints that has at most two variables. Until this is disposed, its clauses follow by
/// unit propagation.
/// </summary>
/// <remarks>
/// Partial sums would have exponentially many clauses, so new variables keep every constraint at three, as in Philipp
/// and Rebola-Pardo, "DRAT Proofs for XOR Reasoning" (2016). The order of the additions keeps the proof short. Take
/// the constraints as vertices, and each pair of occurrences that is to cancel as an edge. Adding along a cycle removes
/// a vertex, and with three edges at each there is always a cycle of logarithmic length.
/// </remarks>
internal sealed class ParityProof : IDisposable
{
    private const int MaxEdges = 3;

    // Twice the logarithm of any number of constraints.
    private const int NewVariablesPerSummand = 64;

    private readonly ParityLemmas _lemmas;
    private readonly Stack<Vertex> _pending = [];
    private readonly List<Vertex> _finished = [];

    private ParityProof(WorkingFormula formula, IDerivationLog proof, List<Parity> summands)
    {
        var goal = Parity.Of(
            [.. summands.SelectMany(summand => summand.Variables)],
            isOdd: int.IsOddInteger(summands.Count(summand => summand.IsOdd)));
        _lemmas = new ParityLemmas(formula, proof, goal);
        var loose = new Dictionary<int, Edge>();
        foreach (var summand in summands)
            AddSummand(summand, loose);

        while (_pending.TryPeek(out var vertex))
        {
            if (vertex.IsGone)
                _pending.Pop();
            else if (!TryShrinkNear(vertex))
                _finished.Add(_pending.Pop());
        }
    }

    /// <summary>Whether enough numbers are free. It does not depend on whether a proof is written.</summary>
    public static bool HasRoom(WorkingFormula formula, int summands) =>
        formula.SpareNumbers > (long)NewVariablesPerSummand * summands;

    /// <summary>Null when no proof is written. The clauses of each summand must follow by unit propagation.</summary>
    public static ParityProof? Of(WorkingFormula formula, IEnumerable<Parity> summands) =>
        formula.Lemmas is { } proof && !formula.IsRefuted ? new ParityProof(formula, proof, [.. summands]) : null;

    public void Dispose()
    {
        foreach (var vertex in _finished)
            _lemmas.Delete(vertex.Parity);
        _lemmas.Dispose();
    }

    /// <summary>The edges that remain when some vertices are added up.</summary>
    private static List<Edge> EdgesOfSum(params ReadOnlySpan<Vertex> vertices)
    {
        var edges = new List<Edge>();
        foreach (var vertex in vertices)
        {
            foreach (var edge in vertex.Edges)
            {
                if (!edges.Remove(edge))
                    edges.Add(edge);
            }
        }

        return edges;
    }

    /// <summary>From one vertex to another through the point where their paths to the root meet.</summary>
    private static List<Vertex> PathBetween(Vertex first, Vertex last, Dictionary<Vertex, Vertex?> parents)
    {
        List<Vertex> rising = [first];
        while (parents[rising[^1]] is { } parent)
            rising.Add(parent);
        var falling = new Stack<Vertex>([last]);
        while (!rising.Contains(falling.Peek()))
            falling.Push(parents[falling.Peek()]!);
        return [.. rising.TakeWhile(vertex => vertex != falling.Peek()), .. falling];
    }

    private void AddSummand(Parity summand, Dictionary<int, Edge> loose)
    {
        var edges = new List<Edge>();
        foreach (var variable in summand.Variables)
            edges.Add(loose.Remove(variable, out var edge) ? edge : loose[variable] = new Edge(variable));
        _lemmas.Derive(summand);
        var vertex = AddVertex(summand, edges);
        while (vertex.Edges.Count > MaxEdges)
            vertex = Sum([vertex], bundled: vertex.Edges[..2]);
    }

    /// <summary>Searches breadth first for two vertices with a short sum, or else for a cycle.</summary>
    private bool TryShrinkNear(Vertex root)
    {
        var parents = new Dictionary<Vertex, Vertex?> { [root] = null };
        var queue = new Queue<Vertex>([root]);
        while (queue.TryDequeue(out var vertex))
        {
            foreach (var edge in vertex.Edges)
            {
                var neighbour = edge.OtherEnd(vertex);
                if (neighbour is null || neighbour == parents[vertex])
                    continue;
                if (EdgesOfSum(vertex, neighbour).Count <= MaxEdges)
                {
                    Sum([vertex, neighbour], bundled: []);
                    return true;
                }

                if (!parents.TryAdd(neighbour, vertex))
                {
                    SumAlong(PathBetween(vertex, neighbour, parents), closing: edge);
                    return true;
                }

                queue.Enqueue(neighbour);
            }
        }

        return false;
    }

    // The two edges that leave the cycle at each step are bundled, so the running sum stays short.
    private void SumAlong(List<Vertex> cycle, Edge closing)
    {
        var sum = cycle[0];
        for (var next = 1; next < cycle.Count; next++)
        {
            var edges = EdgesOfSum(sum, cycle[next]);
            var leaving = edges.FindAll(edge => edge != closing);
            var isLong = edges.Count > MaxEdges;
            if (isLong)
                leaving.RemoveAt(leaving.FindIndex(cycle[next + 1].Edges.Contains));
            sum = Sum([sum, cycle[next]], bundled: isLong ? leaving : []);
        }
    }

    /// <summary>Replaces vertices by their sum, in which a new edge stands for two bundled ones, if any are.</summary>
    private Vertex Sum(Vertex[] vertices, List<Edge> bundled)
    {
        foreach (var vertex in vertices)
            vertex.Detach();
        Vertex[] summands = bundled is [var first, var second] ? [.. vertices, Bundle(first, second)] : vertices;
        var parities = Array.ConvertAll(summands, summand => summand.Parity);
        var sum = parities.Aggregate((total, parity) => total.Plus(parity));
        _lemmas.Derive(sum, parities);
        foreach (var vertex in vertices)
            _lemmas.Delete(vertex.Parity);
        return AddVertex(sum, EdgesOfSum(summands));
    }

    private Vertex Bundle(Edge first, Edge second)
    {
        var (variable, definition) = _lemmas.Define(first.Variable, second.Variable);
        return AddVertex(definition, [first, second, new Edge(variable)]);
    }

    private Vertex AddVertex(Parity parity, List<Edge> edges)
    {
        var vertex = new Vertex(parity, edges);
        foreach (var edge in edges)
            edge.Ends.Add(vertex);
        _pending.Push(vertex);
        return vertex;
    }

    /// <summary>An edge of one of the goal's variables has only one end.</summary>
    private sealed class Edge(int variable)
    {
        public int Variable => variable;

        public List<Vertex> Ends { get; } = [];

        public Vertex? OtherEnd(Vertex vertex) => Ends.Find(end => end != vertex);
    }

    /// <summary>Two of its edges may have the same variable, which then cancels in its constraint.</summary>
    private sealed class Vertex(Parity parity, List<Edge> edges)
    {
        public Parity Parity => parity;

        public List<Edge> Edges => edges;

        public bool IsGone { get; private set; }

        public void Detach()
        {
            IsGone = true;
            foreach (var edge in edges)
                edge.Ends.Remove(this);
        }
    }
}
