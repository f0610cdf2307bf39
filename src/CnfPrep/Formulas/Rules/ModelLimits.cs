namespace CnfPrep.Formulas;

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

    /// <summary>The values that one number may have.</summary>
    public const long MaxValues = 1L << 60;

    /// <summary>The string features that are compared with each other, with each copy counted.</summary>
    public const int MaxComparedStrings = 40;

    /// <summary>The size of a number whose range is open, unless it meets larger constants.</summary>
    public const int DefaultMagnitude = 1_000_000;

    /// <summary>The copies that <c>[n..*]</c> allows, unless twice its least number is more.</summary>
    public const int DefaultCopies = 10;

    /// <summary>The length of a string whose length is read and is open, unless it meets larger constants.</summary>
    public const int DefaultLength = 1000;
}
