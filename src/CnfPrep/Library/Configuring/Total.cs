using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep;

/// <summary>What a product adds up to, such as its price. It never changes.</summary>
public sealed class Total
{
    private readonly Dictionary<string, decimal>? _costs;

    private Total(string name, Dictionary<string, decimal>? costs)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        _costs = costs;
    }

    /// <summary>That of its attribute, its feature or its costs.</summary>
    public string Name { get; }

    /// <inheritdoc cref="Of(string)"/>
    public static implicit operator Total(string name) => Of(name);

    /// <summary>
    /// The sum of an attribute over the chosen features, once for each copy. If no feature has such an attribute, it is
    /// the value of the number or the quantity of that name, which is 0 where that is not chosen.
    /// </summary>
    public static Total Of(string name) => new(name, costs: null);

    /// <summary>The sum of costs that the model does not have, such as today's price list.</summary>
    /// <param name="name">What results call it.</param>
    /// <param name="costs">By the features' names. A feature that is left out costs nothing.</param>
    public static Total Of(string name, IReadOnlyDictionary<string, decimal> costs) => new(name, costs.ToDictionary());

    /// <summary>Its name.</summary>
    public override string ToString() => Name;

    internal LinearForm FormIn(FeatureTree tree)
    {
        if (_costs is not null)
        {
            var priced = _costs.Keys.Order(StringComparer.Ordinal).Select(tree.IndexOf).Order();
            return LinearForm.OfAttribute(Name, priced.Select(index => WithCost(tree.Nodes[index])));
        }

        if (Array.Exists(tree.Nodes, node => node.Attributes.Named(Name) is not null))
            return LinearForm.OfAttribute(Name, tree.Nodes);
        if (tree.NodeCalled(Name) is { Code: NumberCode or CopiesCode } number)
            return LinearForm.OfValue(number);
        var known = tree.Nodes.SelectMany(node => node.Attributes).Select(attribute => attribute.Name).Distinct();
        throw new CnfException(
            ModelCodes.UnknownName,
            $"No attribute and no number is called '{Name}'.{NearestWords.Suggestion(Name, known)}");
    }

    private FeatureNode WithCost(FeatureNode node) => node with
    {
        Attributes = [FeatureAttribute.OfNumber(Name, Fraction.Of(_costs![node.Name]), unit: null, node.Place)],
    };
}
