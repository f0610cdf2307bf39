using System.Text.Json.Serialization;

namespace CnfPrep;

/// <summary>A way out of a conflict: some choices to give up, none of them needlessly. It never changes.</summary>
public sealed class Repair
{
    private readonly Product? _before;

    internal Repair(Choice[] givenUp, Configuration configuration, Product product, Product? before)
    {
        GivenUp = givenUp;
        Configuration = configuration;
        Product = product;
        _before = before;
        var features = configuration.Features;
        var vacated = Array.FindAll(givenUp, choice => !choice.IsBound);
        var alternatives = vacated.Select(choice => features.Find(choice.Name)?.Group)
            .Where(group => group is { Min: > 0, Kind: not GroupKind.Mandatory })
            .SelectMany(group => group!.Features.Select(member => member.Name));
        var places = alternatives.Union(vacated.Select(choice => choice.Name))
            .Except(configuration.Choices.Where(choice => !choice.IsBound).Select(choice => choice.Name))
            .ToHashSet();
        Instead = [.. product.Chosen.Where(choice => places.Contains(choice.Name))];
    }

    /// <summary>The choices that go.</summary>
    public IReadOnlyList<Choice> GivenUp { get; }

    /// <summary>
    /// What the product has in their place: another member of a group, another value, or a feature that was declined.
    /// </summary>
    public IReadOnlyList<Choice> Instead { get; }

    /// <summary>The choices that stay.</summary>
    [JsonIgnore]
    public Configuration Configuration { get; }

    /// <summary>Their completion.</summary>
    public Product Product { get; }

    /// <summary>
    /// How a total changes from the completion before the wish to this one; or null if there was no product before.
    /// </summary>
    public decimal? ChangeOf(Total total) => Product.TotalOf(total) - _before?.TotalOf(total);
}
