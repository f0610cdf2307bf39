using CnfPrep.Questions;

namespace CnfPrep;

/// <summary>How a covering sample is made. The same options give the same sample on every machine.</summary>
public sealed record SampleOptions
{
    /// <summary>How many features each combination has, from 1 to 3. The default is pairs.</summary>
    public int Strength { get; init; } = 2;

    /// <summary>Varies the sample.</summary>
    public int Seed { get; init; }

    /// <summary>More gives fewer products. At most it takes about half a minute.</summary>
    public Effort Effort { get; init; } = Effort.Default;

    /// <summary>With a limit, the sample covers as much as it can find within that.</summary>
    public int? MaxProducts { get; init; }

    /// <summary>
    /// Products to start from, which may be of an earlier model. Those that are valid stay as they are.
    /// </summary>
    public IReadOnlyList<Configuration> Start { get; init; } = [];
}

/// <summary>Few products in which combinations of concrete features, on and off, occur. It never changes.</summary>
public sealed class ProductSample
{
    internal ProductSample(Configuration choices, CoveringSample found)
    {
        Products =
            Array.ConvertAll(found.Models, model => new Product(choices, model.Showing(choices.Assumptions), []));
        Combinations = found.Combinations;
        Covered = found.Covered;
        LowerBound = found.LowerBound;
    }

    /// <summary>None if the choices have no product.</summary>
    public IReadOnlyList<Product> Products { get; }

    /// <summary>The number of combinations that some product with the choices has.</summary>
    public long Combinations { get; }

    /// <summary>How many of those occur in the sample. It is all, unless the number of products was limited.</summary>
    public long Covered { get; }

    /// <summary>No sample that covers all has fewer products.</summary>
    public int LowerBound { get; }
}
