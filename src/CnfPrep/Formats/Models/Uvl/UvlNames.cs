using CnfPrep.Formulas;
using CnfPrep.Translation;

namespace CnfPrep.Formats;

/// <summary>One placing of a file in the tree.</summary>
/// <param name="File">What is written in it.</param>
/// <param name="Prefix">The aliases that lead to it, each with its dot.</param>
/// <param name="Root">The index of its root feature.</param>
/// <param name="End">The index after its last feature. Children that the importer gives the root come later.</param>
internal sealed record UvlScope(UvlFile File, string Prefix, int Root, int End);

/// <summary>
/// An attribute that is added up over the features from <paramref name="First"/> to before <paramref name="End"/>.
/// </summary>
internal sealed record UvlSum(string Attribute, int First, int End);

/// <summary>Looks up the features and attributes that constraints name.</summary>
internal sealed class UvlNames(
    FeatureModel model, Dictionary<int, Dictionary<string, UvlValue>> attributes, LinearArithmetic arithmetic)
{
    /// <summary>FeatureIDE saves an attribute that has a unit as a set, with the number under this name.</summary>
    private const string ValueSuffix = ".value";

    public List<UvlSum> Sums { get; } = [];

    public HashSet<string> UsedAttributes { get; } = [];

    /// <summary>Spaces just inside quotes count only where they tell two features apart.</summary>
    public int? FindFeature(string reference, UvlScope scope) =>
        model.Find(scope.Prefix + reference)
        ?? model.Find(scope.Prefix + NameQuoting.Trim(reference))
        ?? model.Find(scope.Prefix + Trimmed(reference));

    /// <summary>The value of <c>Feature.attribute</c>, which is 0 unless the feature is chosen.</summary>
    public LinearSum Attribute(string reference, Place place, UvlScope scope)
    {
        for (var dot = reference.LastIndexOf('.'); dot > 0; dot = reference.LastIndexOf('.', dot - 1))
        {
            if (FindFeature(reference[..dot], scope) is not { } feature)
                continue;
            var name = AttributeIn(reference[(dot + 1)..]);
            UsedAttributes.Add(name);
            var sum = new LinearSum();
            if (TryAdd(sum, feature, name, place))
                return sum;
            var suggestion = NearestWords.Suggestion(name, AttributeNamesOf([feature]));
            throw place.Error(
                ModelCodes.UnknownName, $"The feature '{reference[..dot]}' has no attribute '{name}'.{suggestion}");
        }

        throw UnknownFeature(reference, place, scope);
    }

    /// <summary>
    /// Tools disagree on the order of two arguments, so the root of the sum is whichever names a feature.
    /// </summary>
    public LinearSum Sum(string first, string second, Place place, UvlScope scope)
    {
        var isFirstAnAttribute = attributes.Values.Any(own => own.ContainsKey(AttributeIn(first)));
        if (FindFeature(second, scope) is { } secondRoot && (isFirstAnAttribute || FindFeature(first, scope) is null))
            return Sum(first, secondRoot, place, scope);
        return FindFeature(first, scope) is { } root
            ? Sum(second, root, place, scope)
            : throw UnknownFeature(isFirstAnAttribute ? second : first, place, scope);
    }

    public LinearSum Sum(string reference, int root, Place place, UvlScope scope)
    {
        var attribute = AttributeIn(reference);
        arithmetic.Spend(attributes.Count, place);
        if (!attributes.Values.Any(own => own.ContainsKey(attribute)))
        {
            var suggestion = NearestWords.Suggestion(attribute, AttributeNamesOf(attributes.Keys.Order()));
            throw place.Error(ModelCodes.UnknownName, $"No feature has an attribute '{attribute}'.{suggestion}");
        }

        // A subtree is one stretch of features, and ends at the first whose parent comes before its root.
        var sum = new LinearSum();
        var feature = root;
        for (; feature == root || (feature < scope.End && model.ParentOf(feature) >= root); feature++)
            TryAdd(sum, feature, attribute, place);
        arithmetic.Spend(feature - root, place);
        UsedAttributes.Add(attribute);
        Sums.Add(new UvlSum(attribute, root, feature));
        return sum;
    }

    private static string Trimmed(string reference) => string.Join('.', reference.Split('.').Select(NameQuoting.Trim));

    private static string AttributeIn(string reference)
    {
        var name = Trimmed(reference);
        return name.EndsWith(ValueSuffix, StringComparison.Ordinal) ? name[..^ValueSuffix.Length] : name;
    }

    private bool TryAdd(LinearSum sum, int feature, string attribute, Place place)
    {
        if (!attributes.TryGetValue(feature, out var own) || !own.TryGetValue(attribute, out var value))
            return false;
        var weight = value.Number ?? own.GetValueOrDefault(attribute + ValueSuffix)?.Number;

        // FeatureIDE saves an attribute that a feature has no value for as a set without one.
        if (weight is null && !own.ContainsKey(attribute + ValueSuffix) && own.ContainsKey(attribute + ".unit"))
            return true;
        var number = weight ?? throw place.Error(
            ModelCodes.Unsupported,
            $"The attribute '{attribute}' of '{model.Names[feature]}' is not one number.",
            "Strings and other values in constraints are not supported.");
        sum.Addends.Add((number, model.TermOf(feature)));
        return true;
    }

    private IEnumerable<string> AttributeNamesOf(IEnumerable<int> features) =>
        features.Where(attributes.ContainsKey).SelectMany(
            feature => attributes[feature].Keys.Order(StringComparer.Ordinal));

    private CnfException UnknownFeature(string reference, Place place, UvlScope scope)
    {
        var inScope = model.Names.Where(name => name.StartsWith(scope.Prefix, StringComparison.Ordinal));
        string[] visible = [.. inScope.Select(name => name[scope.Prefix.Length..])];
        var suggestion = NearestWords.Suggestion(reference, visible);
        var dot = reference.LastIndexOf('.');
        if (suggestion == "" && dot > 0)
            suggestion = NearestWords.Suggestion(reference[..dot], visible);
        return place.Error(ModelCodes.UnknownName, $"No feature is called '{reference}'.{suggestion}");
    }
}
