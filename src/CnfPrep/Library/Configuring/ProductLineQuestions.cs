using CnfPrep.Formulas;
using CnfPrep.Questions;

namespace CnfPrep;

/// <summary>The questions about all products that fit some choices. No answer depends on earlier questions.</summary>
public static class ProductLineQuestions
{
    /// <summary>Few products with these choices, in which every possible combination of some features occurs.</summary>
    public static ProductSample Sample(
        this Configuration choices, SampleOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(choices);
        options ??= new();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Strength, 1, nameof(options));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.Strength, 3, nameof(options));
        ArgumentOutOfRangeException.ThrowIfLessThan(options.MaxProducts ?? 1, 1, nameof(options));
        var request = new CoveringRequest(Givens.Of(choices.Assumptions), options.Strength)
        {
            Seed = options.Seed,
            Effort = options.Effort,
            MaxProducts = options.MaxProducts,
            Start = [.. options.Start.Select(product => Givens.Of(choices.AsPreference(product)).Literals)],
        };
        return new ProductSample(choices, CoveringSample.Of(OriginalOf(choices), request, cancellation));
    }

    /// <summary>
    /// Draws products with these choices, each with exactly the same chance and independently; or none if there are
    /// none. It has to count them, which may take very long.
    /// </summary>
    public static IReadOnlyList<Product> DrawUniformly(
        this Configuration choices, int count, int seed = 0, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(choices);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var models = new UniformSample(OriginalOf(choices), Givens.Of(choices.Assumptions), cancellation)
            .Draw(count, seed, new CountLimits());
        return [.. models.Select(model => new Product(choices, model.Showing(choices.Assumptions), []))];
    }

    /// <summary>
    /// For each feature by its name, the share from 0 to 1 of the products with these choices that have it; or null if
    /// there are none. It has to count them, which may take very long.
    /// </summary>
    public static IReadOnlyDictionary<string, double>? Shares(
        this Configuration choices, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(choices);
        return FeatureShares.Of(OriginalOf(choices), Givens.Of(choices.Assumptions), new CountLimits(), cancellation);
    }

    private static CnfDocument OriginalOf(Configuration choices) =>
        choices.Session.Inquiry.Reduction.ToOriginalDocument();
}
