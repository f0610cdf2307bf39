namespace CnfPrep.Engine;

/// <summary>
/// Scores variables by their nearness to the middle of a tree decomposition (Korhonen and Järvisalo, 2021). Once a bag
/// is assigned, the parts on its sides fall apart. The narrower the tree, the more this outweighs the other scores.
/// </summary>
internal sealed class BranchOrder
{
    private readonly EliminationTree _tree;
    private readonly List<int>[] _adjacent;
    private readonly bool[] _isCut;
    private readonly int[] _from;
    private readonly int[] _sizes;
    private readonly int[] _depths;

    private BranchOrder(EliminationTree tree, int variableCount)
    {
        _tree = tree;
        _adjacent = [.. tree.Bags.Select(_ => new List<int>())];
        _isCut = new bool[_adjacent.Length];
        _from = new int[_adjacent.Length];
        _sizes = new int[_adjacent.Length];
        _depths = new int[variableCount];
        foreach (var (bag, parent) in tree.Parents.Index().Where(entry => entry.Item >= 0))
        {
            _adjacent[bag].Add(parent);
            _adjacent[parent].Add(bag);
        }
    }

    public static double[] Scores(CountedFormula formula, Budget budget)
    {
        var order = new BranchOrder(new EliminationTree(formula, budget), formula.VariableCount);
        var scores = new double[formula.VariableCount];
        foreach (var (root, _) in order._tree.Parents.Index().Where(entry => entry.Item < 0))
            order.Score(root, scores);
        return scores;
    }

    private void Score(int root, double[] scores)
    {
        var bags = Walk(root);
        var width = bags.Max(bag => _tree.Bags[bag].Length);
        var pieces = new Queue<(int Bag, int Depth)>([(root, 1)]);
        while (pieces.TryDequeue(out var piece))
            Order(piece.Bag, piece.Depth, width, pieces);

        // Each vertex is the first of its own bag, but for those that share the last.
        var variables = new List<int>();
        var deepest = 0;
        foreach (var bag in bags)
        {
            var own = bag == _tree.Bags.Count - 1 ? _tree.Bags[bag] : _tree.Bags[bag].AsSpan(0, 1);
            foreach (var vertex in own)
            {
                if (vertex >= scores.Length)
                    continue;
                variables.Add(vertex);
                deepest = Math.Max(deepest, _depths[vertex]);
            }
        }

        var narrowness = Math.Min(30, (double)variables.Count / Math.Max(1, width));
        var weight = Math.Min(1e7, 100 * Math.Exp(narrowness) / Math.Max(1, variables.Count));
        foreach (var variable in variables)
            scores[variable] = weight * (deepest - _depths[variable]) / deepest;
    }

    private void Order(int start, int depth, int width, Queue<(int Bag, int Depth)> pieces)
    {
        var bags = Walk(start);
        var middle = MiddleOf(bags);

        // A long, narrow piece is halved again and again, so that the search does not go as deep as it is long.
        if (bags.Count > 64L << Math.Min(width, 30))
        {
            Place(middle, depth);
            _isCut[middle] = true;
            foreach (var next in _adjacent[middle].Where(next => !_isCut[next]))
                pieces.Enqueue((next, depth + 1));
            return;
        }

        // The sizes have served, so they now hold the depth below each bag.
        foreach (var bag in Walk(middle))
        {
            var own = bag == middle ? depth : _sizes[_from[bag]];
            _sizes[bag] = Place(bag, own) ? own + 1 : own;
        }
    }

    /// <summary>Returns whether the bag had a variable that no other has placed.</summary>
    private bool Place(int bag, int depth)
    {
        var isNew = false;
        foreach (var vertex in _tree.Bags[bag])
        {
            if (vertex >= _depths.Length || _depths[vertex] != 0)
                continue;
            _depths[vertex] = depth;
            isNew = true;
        }

        return isNew;
    }

    private int MiddleOf(List<int> bags)
    {
        bags.ForEach(bag => _sizes[bag] = 1);
        foreach (var bag in Enumerable.Reverse(bags))
        {
            if (2 * _sizes[bag] > bags.Count)
                return bag;
            _sizes[_from[bag]] += _sizes[bag];
        }

        return bags[0];
    }

    /// <summary>The bags of a piece, nearest first.</summary>
    private List<int> Walk(int start)
    {
        List<int> bags = [start];
        _from[start] = -1;
        for (var index = 0; index < bags.Count; index++)
        {
            foreach (var next in _adjacent[bags[index]])
            {
                if (next == _from[bags[index]] || _isCut[next])
                    continue;
                _from[next] = bags[index];
                bags.Add(next);
            }
        }

        return bags;
    }
}
