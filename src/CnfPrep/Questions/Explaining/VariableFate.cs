namespace CnfPrep.Questions;

internal enum Fate
{
    /// <summary>Still in the simplified formula, or frozen.</summary>
    Kept,

    /// <summary>True in every model of the original.</summary>
    FixedOn,

    /// <summary>False in every model of the original.</summary>
    FixedOff,

    /// <summary>Equal to another literal in every model of the original.</summary>
    Equal,

    /// <summary>Gone from the formula; reconstruction chooses its value.</summary>
    Eliminated,
}

/// <summary>
/// What became of one of the original's variables. <paramref name="EqualTo"/> is a DIMACS literal, or 0.
/// </summary>
internal readonly record struct VariableFate(Fate Fate, int EqualTo = 0);
