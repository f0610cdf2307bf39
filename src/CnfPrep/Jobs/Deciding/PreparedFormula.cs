using CnfPrep.Engine;

namespace CnfPrep.Jobs;

/// <summary>
/// A preprocessed formula, with its original and the proof of its preprocessing where they are at hand.
/// </summary>
internal sealed record PreparedFormula(string Name, SimplifiedFormula Simplified, Formula? Original, InputFile? Proof)
{
    /// <summary>Reads a stack and the formula that it is said to come from.</summary>
    public static PreparedFormula Read(InputFile stack, InputFile? original, InputFile? proof, FrontEnd frontEnd)
    {
        var simplified = stack.ReadStack();
        var formula = original is null ? null : frontEnd.Read(original);
        if (formula is null || simplified.IsOriginal(formula))
            return new PreparedFormula(original?.Name ?? stack.Name, simplified, formula, proof);
        throw new CnfException(
            StackCodes.OtherOriginal,
            $"The stack {stack.Name} was not made from this formula. Preprocess the formula again.",
            original!.Name);
    }
}
