namespace CnfPrep.Translation;

/// <summary>The largest models and rules that are accepted.</summary>
internal static class ModelLimits
{
    /// <summary>Of a model's text, with that of an import counted each time that it is placed.</summary>
    public const int MaxBytes = 128 << 20;

    public const int MaxFeatures = 2_000_000;

    /// <summary>Of the feature tree, and of a constraint in a file.</summary>
    public const int MaxNesting = 10_000;

    public const int MaxAttributeNesting = 100;
    public const int MaxImportDepth = 32;
    public const int MaxImports = 10_000;
    public const int MaxBits = 1_000_000;
    public const int MaxTerms = 20_000_000;

    /// <summary>The additions and multiplications that a model's sums take.</summary>
    public const int MaxArithmeticSteps = 20_000_000;

    /// <summary>Of a numerator or a denominator.</summary>
    public const int MaxNumberBits = 256;
}
