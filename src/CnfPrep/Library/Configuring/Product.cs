using System.Text.Json.Serialization;

namespace CnfPrep;

/// <summary>A whole product, which has been checked against the model's clauses. It never changes.</summary>
public sealed class Product
{
    private readonly Lazy<Configuration> _configuration;

    internal Product(Configuration origin, Model model, GoalOutcome[] goals)
    {
        Model = model;
        Goals = goals;
        var all = Array.ConvertAll(origin.Features.Nodes, node => new Choice(node.Name, model.ValueOf(node) ?? false));
        Chosen = [.. all.Where((_, index) => model[origin.Features.Nodes[index].Variable])];
        Tree = origin.Features;
        _configuration = new(() => origin.With(all));
    }

    /// <summary>The features that it has, with their values, in the model's order.</summary>
    public IReadOnlyList<Choice> Chosen { get; }

    /// <summary>The goals that it was sought for, in their order.</summary>
    public IReadOnlyList<GoalOutcome> Goals { get; }

    /// <summary>False if a limit ended the search before it had proved that no product is better.</summary>
    public bool IsProved => Goals.All(goal => goal.IsProved);

    /// <summary>The configuration that decides every feature as this product does.</summary>
    [JsonIgnore]
    public Configuration Configuration => _configuration.Value;

    internal Model Model { get; }

    private FeatureTree Tree { get; }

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
}
