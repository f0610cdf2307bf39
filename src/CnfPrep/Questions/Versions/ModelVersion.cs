using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>One of two versions of a model that are compared.</summary>
/// <param name="Formula">As it was read.</param>
/// <param name="Features">By the names that both versions go by, after any renames.</param>
internal sealed record ModelVersion(CnfDocument Formula, Dictionary<string, FeatureNode> Features)
{
    /// <summary>Variables without names go by their numbers, if the formula has no names at all.</summary>
    public static ModelVersion Of(CnfDocument formula, IReadOnlyDictionary<string, string> renames, string? source)
    {
        if (formula.Soft is not null || formula.Names.Tree?.Origin == TreeOrigin.OldStack)
        {
            throw new CnfException(
                ModelCodes.Unsupported,
                "A weighted formula cannot be compared, nor can a stack of release 0.2.0, which kept no tree.",
                source);
        }

        if (!formula.Names.FeatureVariables.Any())
            formula = formula with { Names = NumbersAsNames(new ConcreteFeatures(formula).Variables) };
        var tree = formula.Names.Features;
        var features = new Dictionary<string, FeatureNode>(tree.Count, StringComparer.Ordinal);
        foreach (var node in tree.Nodes)
        {
            var name = renames.Count == 0 ? node.Name : Renamed(node, renames);
            if (!features.TryAdd(name, node) || formula.Names.LiteralsOf(node.Name).Count > 1)
                throw new CnfException(NameCodes.Mismatch, $"Two features would be called '{name}'.", source);
        }

        return new ModelVersion(formula, features);
    }

    /// <summary>Fails unless a feature is declared with this name in the version's own file.</summary>
    public void Require(string name)
    {
        if (Formula.Names.Features.IndexOf(name) < 0 && !Features.Values.Any(node => node.DeclaredName == name))
            throw Formula.Names.Unknown(name);
    }

    /// <summary>A feature that has become a value of another kind is a new one.</summary>
    public FeatureNode? Match(string name, FeatureNode other) =>
        Features.GetValueOrDefault(name) is { } own && own.Code?.GetType() == other.Code?.GetType() ? own : null;

    /// <summary>Those that are concrete in either version count in both.</summary>
    public ConcreteFeatures ConcreteBeside(ModelVersion other)
    {
        var concrete = Features.Where(at => !at.Value.IsAbstract || other.Match(at.Key, at.Value)?.IsAbstract == false)
            .Select(at => at.Value.Variable)
            .ToHashSet();
        return new ConcreteFeatures(Formula, node => concrete.Contains(node.Variable));
    }

    private static NameTable NumbersAsNames(int[] variables)
    {
        var names = new NameTable();
        foreach (var variable in variables)
            names.Add(new VariableName(variable, FormattableString.Invariant($"{variable}")));
        return names;
    }

    /// <summary>The copies of a feature, and the features inside them, follow it: <c>Wheel[2].Disc</c>.</summary>
    private static string Renamed(FeatureNode node, IReadOnlyDictionary<string, string> renames)
    {
        if (renames.TryGetValue(node.Name, out var name))
            return name;
        if (node.DeclaredName is null && node.Copy == 0)
            return node.Name;
        return string.Join("].", node.Name.Split("].").Select(part =>
        {
            var end = part.LastIndexOf('[') is >= 0 and var bracket ? bracket : part.Length;
            return renames.GetValueOrDefault(part[..end], part[..end]) + part[end..];
        }));
    }
}
