using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Modelling;

/// <summary>Lists a formula's models over all its variables, helpers too, so that a product with two models comes twice.</summary>
internal static class Products
{
    public static IEnumerable<Model> ModelsOf(Formula formula) =>
        Preprocessor.Run(formula, new PreprocessOptions { Budget = 0 }).OpenSession().Models([]);

    public static List<int> Bits(Formula formula, int count) =>
        [.. ModelsOf(formula).Select(model => RandomTree.BitsOf(model, count)).Order()];

    /// <summary>Each product as its chosen names in order, between spaces.</summary>
    public static string[] Named(Formula formula) =>
        [.. ModelsOf(formula)
            .Select(model => string.Join(' ', formula.Names.Keys.Where(name => model[name])))
            .Order(StringComparer.Ordinal)];

    public static Term[] Variables(Rules rules, int count) => [.. Enumerable.Range(0, count).Select(index => rules.Variable($"F{index}"))];

    public static Formula Resaved(Formula formula, string? name = null)
    {
        using var stream = new MemoryStream();
        formula.Save(stream);
        stream.Position = 0;
        return Formula.Load(stream, name);
    }

    public static SimplifiedFormula Resaved(SimplifiedFormula simplified)
    {
        using var stream = new MemoryStream();
        simplified.Save(stream);
        stream.Position = 0;
        return SimplifiedFormula.Load(stream);
    }
}
