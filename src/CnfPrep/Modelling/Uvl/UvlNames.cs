using CnfPrep.Formulas;

namespace CnfPrep.Modelling;

/// <summary>One placing of a file in the tree.</summary>
/// <param name="File">What is written in it.</param>
/// <param name="Prefix">The aliases that lead to it, each with its dot.</param>
/// <param name="Root">The index of its root feature.</param>
internal sealed record UvlScope(UvlFile File, string Prefix, int Root);

/// <summary>Looks up the features and attributes that constraints name.</summary>
internal sealed class UvlNames(FeatureModel model, Dictionary<int, Dictionary<string, Fraction?>> attributes, LinearArithmetic arithmetic)
{
    public int? FindFeature(string reference, UvlScope scope) => model.Find(scope.Prefix + reference);

    /// <summary>The value of <c>Feature.attribute</c>, which is 0 unless the feature is chosen.</summary>
    public LinearSum Attribute(string reference, Place place, UvlScope scope)
    {
        for (var dot = reference.LastIndexOf('.'); dot > 0; dot = reference.LastIndexOf('.', dot - 1))
        {
            if (FindFeature(reference[..dot], scope) is not { } feature)
                continue;
            var name = reference[(dot + 1)..];
            var sum = new LinearSum();
            if (TryAdd(sum, feature, name, place))
                return sum;
            var suggestion = NearestWords.Suggestion(name, AttributeNamesOf([feature]));
            throw place.Error(ModelCodes.UnknownName, $"The feature '{reference[..dot]}' has no attribute '{name}'.{suggestion}");
        }

        throw UnknownFeature(reference, place, scope);
    }

    /// <summary>Tools disagree on the order of two arguments, so the root of the sum is whichever names a feature.</summary>
    public LinearSum Sum(string first, string second, Place place, UvlScope scope)
    {
        var isFirstAnAttribute = attributes.Values.Any(own => own.ContainsKey(first));
        if (FindFeature(second, scope) is { } secondRoot && (isFirstAnAttribute || FindFeature(first, scope) is null))
            return Sum(first, secondRoot, place);
        return FindFeature(first, scope) is { } root
            ? Sum(second, root, place)
            : throw UnknownFeature(isFirstAnAttribute ? second : first, place, scope);
    }

    public LinearSum Sum(string attribute, int root, Place place)
    {
        arithmetic.Spend(attributes.Count, place);
        if (!attributes.Values.Any(own => own.ContainsKey(attribute)))
        {
            var suggestion = NearestWords.Suggestion(attribute, AttributeNamesOf(attributes.Keys.Order()));
            throw place.Error(ModelCodes.UnknownName, $"No feature has an attribute '{attribute}'.{suggestion}");
        }

        // A subtree is one stretch of features, and ends at the first whose parent comes before its root.
        var sum = new LinearSum();
        var feature = root;
        for (; feature == root || (feature < model.Names.Count && model.ParentOf(feature) >= root); feature++)
            TryAdd(sum, feature, attribute, place);
        arithmetic.Spend(feature - root, place);
        return sum;
    }

    private bool TryAdd(LinearSum sum, int feature, string attribute, Place place)
    {
        if (!attributes.TryGetValue(feature, out var own) || !own.TryGetValue(attribute, out var value))
            return false;
        var weight = value ?? throw place.Error(
            ModelCodes.Unsupported,
            $"The attribute '{attribute}' of '{model.Names[feature]}' is not one number.",
            "Strings and other values in constraints are not supported.");
        sum.Addends.Add((weight, model.TermOf(feature)));
        return true;
    }

    private IEnumerable<string> AttributeNamesOf(IEnumerable<int> features) =>
        features.Where(attributes.ContainsKey).SelectMany(feature => attributes[feature].Keys.Order(StringComparer.Ordinal));

    private CnfException UnknownFeature(string reference, Place place, UvlScope scope)
    {
        var inScope = model.Names.Where(name => name.StartsWith(scope.Prefix, StringComparison.Ordinal));
        string[] visible = [.. inScope.Select(name => name[scope.Prefix.Length..])];
        var suggestion = NearestWords.Suggestion(reference, visible);
        if (suggestion == "" && reference.LastIndexOf('.') is > 0 and var dot)
            suggestion = NearestWords.Suggestion(reference[..dot], visible);
        return place.Error(ModelCodes.UnknownName, $"No feature is called '{reference}'.{suggestion}");
    }
}
