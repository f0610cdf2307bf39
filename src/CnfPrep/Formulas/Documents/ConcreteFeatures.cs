namespace CnfPrep.Formulas;

/// <summary>
/// What tells a model's products apart when abstract features do not count. Most abstract features only head a group,
/// and so follow from the concrete ones. The others are open: a product may have them either way.
/// </summary>
internal sealed class ConcreteFeatures
{
    private readonly CnfDocument _formula;

    /// <param name="formula">Without names, all of its variables are concrete, or those of its projection.</param>
    /// <param name="isConcrete">Tells which features count. By default, those that are not abstract.</param>
    public ConcreteFeatures(CnfDocument formula, Predicate<FeatureNode>? isConcrete = null)
    {
        _formula = formula;
        isConcrete ??= node => !node.IsAbstract;
        var tree = formula.Names.Features;
        Nodes = Array.FindAll(tree.Nodes, isConcrete);
        var open = tree.Nodes.Where(node => !isConcrete(node)).ToList();
        var members = tree.Nodes.ToLookup(node => node.Parent);
        var unsettled = open.Select(node => node.Variable).ToHashSet();
        var units = open.Count == 0 ? [] : formula.Clauses.Units();
        for (var settled = -1; settled != 0;)
            settled = open.RemoveAll(TryDefine);

        bool TryDefine(FeatureNode node)
        {
            var definitions = node.Code is null && node.Copy == 0 ? DefinitionsOf(node, tree, members) : [];
            var sources = definitions.FirstOrDefault(listed => !listed.Any(unsettled.Contains));
            var isAlways = node.Code is null && units.Contains(node.Variable);
            if (sources is null && !isAlways)
                return false;
            Defined.Add((node.Variable, isAlways ? null : sources));
            return unsettled.Remove(node.Variable);
        }
    }

    /// <summary>The concrete features.</summary>
    public FeatureNode[] Nodes { get; }

    /// <summary>
    /// Abstract features, each true exactly if one of some earlier variables is; or with null, always.
    /// </summary>
    public List<(int Variable, int[]? Sources)> Defined { get; } = [];

    /// <summary>The variables of the concrete features and of their values.</summary>
    public int[] Variables => field ??= _formula.Names.FeatureVariables.Any()
        ? [.. Nodes.SelectMany(node => (node.Code?.Variables ?? []).Prepend(node.Variable)).Distinct()]
        : _formula.Projection?.Variables
            ?? [.. Enumerable.Range(1, _formula.UserVariables)];

    /// <summary>Whether the concrete features and their values decide all other variables.</summary>
    public bool DecideAll => Variables.Length + Defined.Count + DefinedHelpers == _formula.VariableCount;

    /// <summary>The formula whose count is that of the concrete products.</summary>
    public CnfDocument Counted => _formula with
    {
        DeclaredVariables = _formula.VariableCount,
        Projection = DecideAll ? null : new Projection([.. Variables.Order()], null),
        Counting = null,
    };

    private int DefinedHelpers => _formula.XorHelpers
        + (_formula.Rules?.Helpers is { } helpers ? helpers.End.Variable - helpers.Start.Variable : 0);

    private static IEnumerable<int[]> DefinitionsOf(
        FeatureNode node, FeatureTree tree, ILookup<int, FeatureNode> members)
    {
        if (node.Group >= 0 && tree.GroupNodes[node.Group].Kind == GroupKind.Mandatory)
            yield return [tree.Nodes[node.Parent].Variable];
        var children = members[tree.IndexOf(node.Name)].Where(child => child.Group >= 0);
        foreach (var group in children.GroupBy(child => tree.GroupNodes[child.Group]))
        {
            var isMandatory = group.Key.Kind == GroupKind.Mandatory;
            foreach (var child in group.Where(child => isMandatory && !child.AllowsNoCopy))
                yield return [child.Variable];
            if (!isMandatory && group.Key.Min > 0)
                yield return [.. group.Select(child => child.Variable)];
        }
    }
}
