using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>What a number or a string meets in the constraints.</summary>
internal sealed class MetConstants
{
    /// <summary>The most digits after the point.</summary>
    public int Places { get; private set; }

    public Fraction Magnitude { get; private set; } = Fraction.Zero;

    public List<string> Texts { get; } = [];

    public bool IsLengthRead { get; set; }

    public void Meet(Fraction number)
    {
        Places = Math.Max(Places, number.DecimalPlaces ?? 0);
        Magnitude = Fraction.Max(Magnitude, number.Magnitude);
    }
}

/// <summary>
/// Finds the constants that each value is compared with, and the strings that are compared with each other.
/// </summary>
internal sealed class UvlConstants(UvlTree tree)
{
    private readonly Dictionary<int, MetConstants> _met = [];
    private readonly Dictionary<int, SortedSet<int>> _circles = [];

    public MetConstants this[int feature] => _met.TryGetValue(feature, out var met) ? met : _met[feature] = new();

    /// <summary>The strings that one is compared with, itself included; or null if it is compared with none.</summary>
    public SortedSet<int>? CircleOf(int feature) => _circles.GetValueOrDefault(feature);

    public void Note(UvlStatement statement)
    {
        NoteLengths(statement);
        foreach (var comparison in statement.Comparisons)
        {
            var values = statement.ValuesIn(comparison, tree);
            if (values.Count == 0)
                continue;
            var steps = statement.Steps[comparison];
            var met = new MetConstants();
            foreach (var step in steps)
                Meet(step, statement.Names, met);

            // Only a comparison of three steps is one of two texts. In any other, a text stands for its length.
            var isOfTexts = steps.Length == 3;
            foreach (var value in values)
            {
                this[value].Meet(met.Magnitude);
                this[value].Meet(Fraction.Of(1, System.Numerics.BigInteger.Pow(10, met.Places)));
                this[value].Texts.AddRange(isOfTexts ? met.Texts : []);
            }

            if (isOfTexts && values is [var first, var second] && tree[first].Type == FeatureType.String)
                Join(first, second);
        }
    }

    private void Meet(UvlStep step, UvlNames names, MetConstants met)
    {
        if (step.Operation == UvlOperation.Number)
            met.Meet(names.File.NumberOf(step));
        else if (step.Operation == UvlOperation.Text)
            met.Texts.Add(names.File.Words[step.Word]);
        else if (step.Operation == UvlOperation.Reference && names.ReferenceOf(step) is (var feature, { } attribute))
            MeetAttribute([tree[feature]], attribute);
        else if (step.IsAggregate && names.AggregateOf(step).Attribute is { } summed)
            MeetAttribute(tree.Features, summed);

        void MeetAttribute(IEnumerable<UvlDeclaration> features, string name)
        {
            foreach (var given in features.Select(feature => feature.Attributes.Named(name)))
            {
                if (given?.Exact is { } number)
                    met.Meet(number);
                else if (given?.Type == AttributeType.Text)
                    met.Texts.Add(given.Text);
            }
        }
    }

    private void Join(int first, int second)
    {
        if (tree[second].Type != FeatureType.String)
            return;
        var circle = CircleOf(first) ?? [first];
        circle.UnionWith(CircleOf(second) ?? [second]);
        foreach (var member in circle)
            _circles[member] = circle;
    }

    private void NoteLengths(UvlStatement statement)
    {
        var steps = statement.Steps;
        for (var index = 1; index < steps.Length; index++)
        {
            if (steps[index].Operation == UvlOperation.Length && steps[index - 1].Operation == UvlOperation.Reference)
                this[statement.Names.ReferenceOf(steps[index - 1]).Feature].IsLengthRead = true;
        }
    }
}
