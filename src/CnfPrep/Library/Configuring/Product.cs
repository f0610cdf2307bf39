using System.Text.Json.Serialization;
using CnfPrep.Formulas;

namespace CnfPrep;

/// <summary>A whole product, which has been checked against the model's clauses. It never changes.</summary>
public sealed class Product
{
    private readonly Configuration _origin;

    internal Product(Configuration origin, Model model, GoalOutcome[] goals)
    {
        _origin = origin;
        Model = model;
        Goals = goals;
    }

    /// <summary>The features that it has, with their values, in the model's order.</summary>
    public IReadOnlyList<Choice> Chosen =>
        field ??= [.. Tree.Nodes.Where(node => Model[node.Variable]).Select(ChoiceOf)];

    /// <summary>The goals that it was sought for, in their order.</summary>
    public IReadOnlyList<GoalOutcome> Goals { get; }

    /// <summary>False if a limit ended the search before it had proved that no product is better.</summary>
    public bool IsProved => Goals.All(goal => goal.IsProved);

    /// <summary>The configuration that decides every feature as this product does.</summary>
    [JsonIgnore]
    public Configuration Configuration => field ??= _origin.With(Tree.Nodes.Select(ChoiceOf));

    internal Model Model { get; }

    private FeatureTree Tree => _origin.Features;

    /// <summary>Whether it has a feature.</summary>
    public bool Has(FeatureKey feature) => Model[Tree.Nodes[Tree.IndexOf(feature)].Variable];

    /// <summary>What it adds up to, exactly.</summary>
    public decimal TotalOf(Total total)
    {
        ArgumentNullException.ThrowIfNull(total);
        var form = total.FormIn(Tree);
        return form.ToDecimal(form.UnitsIn(literal => Model[literal]));
    }

    /// <summary>The chosen features between commas.</summary>
    public override string ToString() => string.Join(", ", Chosen);

    private Choice ChoiceOf(FeatureNode node) => new(node.Name, Model.ValueOf(node) ?? false);
}
