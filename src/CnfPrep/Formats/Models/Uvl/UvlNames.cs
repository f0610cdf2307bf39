using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>What a reference names: a feature, or one of its attributes.</summary>
internal readonly record struct UvlReference(int Feature, string? Attribute = null);

/// <summary>What <c>sum</c> or <c>avg</c> ranges over.</summary>
/// <param name="Attribute">Null where the features' own values are meant.</param>
/// <param name="Features">One whose subtree counts, or else those that count, with all their copies.</param>
/// <param name="IsOfSubtree">Which of the two.</param>
/// <param name="IsOfFile">Whether the subtree is that of the file's root, because none is named.</param>
internal sealed record UvlAggregate(string? Attribute, int[] Features, bool IsOfSubtree, bool IsOfFile = false);

/// <summary>Looks up the features and attributes that the constraints of one placing of a file name.</summary>
internal sealed class UvlNames(UvlTree tree, UvlScope scope, SumCheck sums, List<Diagnostic> warnings)
{
    private readonly UvlReference?[] _references = new UvlReference?[scope.File.Words.Count];
    private readonly Dictionary<(int, int), UvlAggregate> _aggregates = [];

    public UvlScope Scope => scope;

    public UvlFile File => scope.File;

    public UvlReference ReferenceOf(UvlStep step) =>
        _references[step.Word] ??= Resolve(File.Words[step.Word], File.PlaceOf(step));

    public UvlAggregate AggregateOf(UvlStep step)
    {
        if (_aggregates.TryGetValue((step.Word, step.SecondWord), out var known))
            return known;
        var place = File.PlaceOf(step);
        var aggregate = step.SecondWord < 0
            ? OfOne(File.Words[step.Word], place)
            : OfTwo(File.Words[step.Word], File.Words[step.SecondWord], place);
        if (aggregate is { Attribute: { } attribute, IsOfSubtree: true, Features: [var root] })
            sums.NoteSum(attribute, root, Math.Min(tree[root].End, scope.End));
        return _aggregates[(step.Word, step.SecondWord)] = aggregate;
    }

    private static string Trimmed(string reference) => string.Join('.', reference.Split('.').Select(NameQuoting.Trim));

    private static string AttributeIn(string reference)
    {
        const string Suffix = UvlAttributeParser.ValueSuffix;
        var name = Trimmed(reference);
        return name.EndsWith(Suffix, StringComparison.Ordinal) ? name[..^Suffix.Length] : name;
    }

    /// <summary>Spaces just inside quotes count only where they tell two features apart.</summary>
    private int? FindFeature(string reference) =>
        tree.Find(scope.Prefix + reference)
        ?? tree.Find(scope.Prefix + NameQuoting.Trim(reference))
        ?? tree.Find(scope.Prefix + Trimmed(reference));

    private UvlReference Resolve(string reference, Place place)
    {
        if (FindFeature(reference) is { } named)
            return new UvlReference(named);
        for (var dot = reference.LastIndexOf('.'); dot > 0; dot = reference.LastIndexOf('.', dot - 1))
        {
            if (FindFeature(reference[..dot]) is { } feature)
                return new UvlReference(feature, AttributeOf(feature, reference[(dot + 1)..], place));
        }

        throw UnknownFeature(reference, place);
    }

    private string AttributeOf(int feature, string reference, Place place)
    {
        var own = tree[feature].Attributes;
        var name = own.Named(Trimmed(reference))?.Name ?? AttributeIn(reference);
        sums.NoteUse(name);
        if (own.Named(name) is not null)
            return name;

        var message = $"The feature '{tree[feature].Name}' has no attribute '{name}'";
        var suggestion = NearestWords.Suggestion(name, own.Select(attribute => attribute.Name));
        if (!sums.IsAttribute(name))
            throw place.Error(ModelCodes.UnknownName, $"{message}.{suggestion}");
        warnings.Add(place.Warning(ModelCodes.MissingAttribute, $"{message}, so that counts as 0.{suggestion}"));
        return name;
    }

    private UvlAggregate OfOne(string word, Place place)
    {
        if (sums.IsAttribute(AttributeIn(word)))
            return new UvlAggregate(AttributeIn(word), [scope.Root], IsOfSubtree: true, IsOfFile: true);
        if (FindFeature(word) is null && FindFeature(word.Split('.')[0]) is null)
            throw UnknownAttribute(word, place);
        var (feature, attribute) = Resolve(word, place);
        return new UvlAggregate(attribute, [feature], IsOfSubtree: false);
    }

    /// <summary>Tools disagree on the order of the arguments, so the root is whichever names a feature.</summary>
    private UvlAggregate OfTwo(string first, string second, Place place)
    {
        var isFirstAnAttribute = sums.IsAttribute(AttributeIn(first));
        return (FindFeature(first), FindFeature(second)) switch
        {
            (_, { } root) when isFirstAnAttribute => new(AttributeIn(first), [root], IsOfSubtree: true),
            ({ } root, _) when sums.IsAttribute(AttributeIn(second)) =>
                new(AttributeIn(second), [root], IsOfSubtree: true),
            ({ } one, { } other) => new(null, [one, other], IsOfSubtree: false),
            (null, null) => throw UnknownFeature(isFirstAnAttribute ? second : first, place),
            (null, _) => throw UnknownAttribute(first, place),
            _ => throw UnknownAttribute(second, place),
        };
    }

    private CnfException UnknownAttribute(string reference, Place place)
    {
        var attribute = AttributeIn(reference);
        var suggestion = NearestWords.Suggestion(attribute, sums.AttributeNames);
        return place.Error(ModelCodes.UnknownName, $"No feature has an attribute '{attribute}'.{suggestion}");
    }

    private CnfException UnknownFeature(string reference, Place place)
    {
        var inScope = tree.Features.Where(feature => feature.Name.StartsWith(scope.Prefix, StringComparison.Ordinal));
        string[] visible = [.. inScope.Select(feature => feature.Name[scope.Prefix.Length..])];
        var suggestion = NearestWords.Suggestion(reference, visible);
        var dot = reference.LastIndexOf('.');
        if (suggestion == "" && dot > 0)
            suggestion = NearestWords.Suggestion(reference[..dot], visible);
        return place.Error(ModelCodes.UnknownName, $"No feature is called '{reference}'.{suggestion}");
    }
}
