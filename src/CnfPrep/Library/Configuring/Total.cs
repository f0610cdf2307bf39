using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep;

/// <summary>What a product adds up to, such as its price. It never changes.</summary>
public sealed class Total
{
    private readonly Dictionary<string, decimal>? _costs;
    private readonly ConditionalWeakTable<FeatureTree, LinearForm>? _forms;

    private Total(string name, Dictionary<string, decimal>? costs)
    {
        ArgumentNullException.ThrowIfNull(name);
        Name = name;
        _costs = costs;
        _forms = costs is null ? null : [];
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

    internal LinearForm FormIn(FeatureTree tree) =>
        _costs is null ? tree.Totals[Name] : _forms!.GetValue(tree, OfCosts);

    private LinearForm OfCosts(FeatureTree tree)
    {
        var priced = _costs!.Keys.Order(StringComparer.Ordinal).Select(tree.IndexOf).Order();
        return LinearForm.OfAttribute(Name, priced.Select(index => WithCost(tree.Nodes[index])));
    }

    private FeatureNode WithCost(FeatureNode node) => node with
    {
        Attributes = [FeatureAttribute.OfNumber(Name, Fraction.Of(_costs![node.Name]), unit: null, node.Place)],
    };
}
