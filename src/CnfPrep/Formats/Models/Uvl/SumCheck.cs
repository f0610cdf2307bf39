using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// Finds what makes a sum other than its author meant: an attribute in two spellings, or in two units.
/// </summary>
internal sealed class SumCheck(UvlTree tree)
{
    private const int MaxWarnings = 10;
    private const int LongEnoughForSlips = 5;

    private readonly List<(string Attribute, int First, int End)> _sums = [];

    // Those that some constraint names, and so are spelt as intended.
    private readonly HashSet<string> _used = [];

    /// <summary>Those of all features, in ordinal order.</summary>
    public SortedSet<string> AttributeNames => field ??= new(
        tree.Features.SelectMany(feature => feature.Attributes).Select(attribute => attribute.Name),
        StringComparer.Ordinal);

    public IEnumerable<Diagnostic> Warnings => _sums.Distinct()
        .Select(sum => (sum.Attribute, Features: tree.Features[sum.First..sum.End]))
        .SelectMany(sum => Spellings(sum.Attribute, sum.Features).Concat(Units(sum.Attribute, sum.Features)))
        .Distinct()
        .Take(MaxWarnings);

    public bool IsAttribute(string name) => AttributeNames.Contains(name);

    public void NoteUse(string attribute) => _used.Add(attribute);

    public void NoteSum(string attribute, int first, int end)
    {
        _used.Add(attribute);
        _sums.Add((attribute, first, end));
    }

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    // Height beside Weight, and Cost2 beside Cost1, are no slips.
    private static bool IsSlipOf(string name, string summed) =>
        Letters(name) == Letters(summed)
        || (summed.Length >= LongEnoughForSlips
            && Letters(name).StartsWith(
                Letters(summed)[..Math.Min(1, Letters(summed).Length)], StringComparison.Ordinal)
            && !(name + summed).Any(char.IsDigit)
            && NearestWords.Misspelt(summed, [name]).Length > 0);

    private static IEnumerable<Diagnostic> Units(string summed, List<UvlDeclaration> features)
    {
        var attributes = features.Select(feature => feature.Attributes.Named(summed)).OfType<FeatureAttribute>();
        var units = attributes.Where(attribute => attribute.Unit is not null).DistinctBy(given => given.Unit).ToList();
        return units.Skip(1).Select(given => given.Place.Warning(
            ModelCodes.MixedUnits,
            $"sum({summed}) adds '{given.Unit}' to '{units[0].Unit}' as plain numbers. Use one unit."));
    }

    private static IEnumerable<string> NamesIn(IEnumerable<UvlDeclaration> features) =>
        features.SelectMany(feature => feature.Attributes).Select(attribute => attribute.Name);

    private IEnumerable<Diagnostic> Spellings(string summed, List<UvlDeclaration> features)
    {
        var besideIt = NamesIn(features.Where(feature => feature.Attributes.Named(summed) is not null));
        var slips = NamesIn(features).Except(_used).Except(besideIt).Where(name => IsSlipOf(name, summed)).ToHashSet();
        return
            from feature in features
            from slip in feature.Attributes
            where slips.Contains(slip.Name)
            select slip.Place.Warning(
                ModelCodes.OtherSpelling,
                $"'{slip.Name}' of {feature.Name} is not part of sum({summed}). Spell both alike if it should be.");
    }
}
