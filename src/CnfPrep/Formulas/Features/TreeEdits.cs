namespace CnfPrep.Formulas;

/// <summary>Trees that are made of others, and parts of a tree.</summary>
internal static class TreeEdits
{
    /// <summary>
    /// The indexes of a subtree's features that come before one. A root of -1 stands for all features.
    /// </summary>
    public static IEnumerable<int> IndexesWithin(this IReadOnlyList<FeatureNode> nodes, int root, int end)
    {
        var first = Math.Max(0, root);
        var isInside = new bool[Math.Max(0, end - first)];
        for (var index = first; index < end; index++)
        {
            var parent = nodes[index].Parent;
            isInside[index - first] = root < 0 || index == root || (parent >= first && isInside[parent - first]);
            if (isInside[index - first])
                yield return index;
        }
    }

    /// <summary>The unit that the first feature with one gives an attribute.</summary>
    public static string? UnitOf(this FeatureTree tree, string attribute) =>
        tree.Nodes.Select(node => node.Attributes.Named(attribute)?.Unit).FirstOrDefault(unit => unit is not null);

    public static FeatureTree Renumbered(this FeatureTree tree, Func<int, int> newVariable) =>
        tree.With(
            node => node with { Variable = newVariable(node.Variable), Code = node.Code?.Renumbered(newVariable) });

    /// <summary>The first tree, and after it those features of the second that have a variable of their own.</summary>
    public static FeatureTree Merged(this FeatureTree first, FeatureTree second)
    {
        List<FeatureNode> nodes = [.. first.Nodes];
        var indexes = new Dictionary<int, int>();
        foreach (var (index, node) in nodes.Index())
            indexes.TryAdd(node.Variable, index);

        foreach (var node in second.Nodes)
        {
            if (indexes.TryGetValue(node.Variable, out var known))
            {
                nodes[known] = nodes[known] with { Attributes = node.Attributes.With(nodes[known].Attributes) };
                continue;
            }

            indexes[node.Variable] = nodes.Count;
            var group = node.Group < 0 ? -1 : node.Group + first.GroupNodes.Length;
            nodes.Add(node with { Parent = NewIndex(node.Parent), Group = group });
        }

        var groups = second.GroupNodes.Select(group => group with { Parent = NewIndex(group.Parent) });
        var origin = first.Origin == TreeOrigin.Names ? second.Origin : first.Origin;
        return new FeatureTree([.. nodes], [.. first.GroupNodes, .. groups], origin, first.Identity)
        {
            TranslatedAttributes = [.. first.TranslatedAttributes.Union(second.TranslatedAttributes)],
        };

        int NewIndex(int index) => index < 0 ? -1 : indexes[second.Nodes[index].Variable];
    }
}
