using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Translation;

namespace CnfPrep.Formats;

/// <summary>
/// Gives each typed feature its values. A range comes from the attributes, where those leave it open from the
/// constraints, and where those do too from a default limit.
/// </summary>
internal sealed class UvlValues(UvlTree tree, FeatureModel model, UvlCopies copies)
{
    // One number's bound can give another's, as in Area == Width * Depth.
    private const int Rounds = 4;

    private readonly UvlConstants _constants = new(tree);
    private readonly SortedDictionary<int, UvlRange> _ranges = [];

    /// <summary>Returns the rules that ranges were taken from.</summary>
    public HashSet<Rule> GiveAll(List<UvlStatement> statements)
    {
        statements.ForEach(_constants.Note);
        foreach (var (index, feature) in tree.Features.Index())
        {
            if (feature.IsNumber || feature.Type == FeatureType.String)
                _ranges[index] = new UvlRange(feature, _constants[index]);
        }

        model.TranslatedAttributes.UnionWith([AttributeList.Min, AttributeList.Max, AttributeList.Step]);
        var reading = statements.FindAll(statement => statement.Values.Length > 0);
        for (var round = 0; round < Rounds; round++)
            Narrow(reading);

        foreach (var (index, range) in _ranges)
        {
            if (tree[index].IsNumber)
                GiveNumbers(index, range);
            else if (_constants.CircleOf(index) is not { } circle || circle.Min == index)
                GiveTexts(index);
        }

        var sources = _ranges.Values.SelectMany(range => range.Sources).OfType<UvlStatement>();
        return [.. sources.Select(statement => statement.ToRule([]))];
    }

    /// <summary>Closes each open side by the tightest bound that a constraint gives it.</summary>
    private void Narrow(List<UvlStatement> statements)
    {
        var found = new Dictionary<int, Bounds>();
        foreach (var statement in statements)
        {
            foreach (var number in statement.Values.Where(value => _ranges[value].IsOpen && IsCounted(value)))
            {
                statement.Place.Locating(() => model.Calculator.Spend(statement.Steps.Length));
                var range = _ranges[number];
                var before = found.GetValueOrDefault(number);
                var bounding = new UvlBounding(tree, number, range.Snap, other => _ranges[other].Bounds);
                var after = found[number] = before & bounding.Within(statement);
                if (range.Bounds.Low is null && after.Low != before.Low)
                    range.Sources[0] = statement;
                if (range.Bounds.High is null && after.High != before.High)
                    range.Sources[1] = statement;
            }
        }

        foreach (var (number, bounds) in found)
        {
            var (low, high) = _ranges[number].Bounds;
            _ranges[number].Bounds = new Bounds(low ?? bounds.Low, high ?? bounds.High);
        }

        bool IsCounted(int value) => tree[value].IsNumber || _constants[value].IsLengthRead;
    }

    private void GiveNumbers(int declared, UvlRange range)
    {
        var (min, max) = range.Closed();
        var type = tree[declared].Type == FeatureType.Boolean ? FeatureType.Quantity : tree[declared].Type;
        foreach (var feature in copies.HoldersOf(declared))
        {
            model.GiveNumber(feature, type, min, max, range.Step);
            model.Change(feature, node => node with { HasDefaultLimit = range.IsOpen });
            if ((range.Sources[0] ?? range.Sources[1]) is { } source)
                model.RangePlaces[feature] = source.Place;
        }
    }

    private void GiveTexts(int first)
    {
        var circle = _constants.CircleOf(first);
        int[] members = [.. circle ?? [first]];
        string[] known = [.. members.SelectMany(member => _constants[member].Texts).Distinct()];

        // Strings that can be the same are coded alike, so the longest sets the length of all.
        var isLengthRead = members.Any(member => _constants[member].IsLengthRead);
        var longest = members.Select(member => _ranges[member].Closed().Max).Max();
        var maxLength = isLengthRead ? (int?)Fraction.Min(longest, NameLines.MaxLine).Floor : null;
        var isOpen = isLengthRead && members.Any(member => _ranges[member].IsOpen);

        TextCode? previous = null;
        foreach (var feature in members.SelectMany(copies.HoldersOf).Order())
        {
            previous = model.GiveText(feature, known, maxLength, circle is null ? null : previous);
            model.Change(feature, node => node with { HasDefaultLimit = isOpen });
        }
    }
}
