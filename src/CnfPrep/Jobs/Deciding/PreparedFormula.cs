using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Foundation;

namespace CnfPrep.Jobs;

/// <summary>
/// A preprocessed formula, with its original and the proof of its preprocessing where they are at hand.
/// </summary>
internal sealed record PreparedFormula(string Name, SimplifiedFormula Simplified, Formula? Original, InputFile? Proof)
{
    /// <summary>Preprocesses a formula that has no file, with a binary proof if that is given a path.</summary>
    public static PreparedFormula Of(
        string name, Formula formula, PreprocessOptions options, string? proofPath, FrontEnd frontEnd)
    {
        using var file = proofPath is null ? null : new PendingFile(proofPath);
        var proof = file is null ? null : new DratWriter(file.Stream, binary: true);
        options = options with { IgnoreProjection = true, Preserve = Preserve.Satisfiability };
        var simplified = Preprocessor.Run(formula, options, frontEnd.ForEngine(name) with { Proof = proof });
        proof?.Flush();
        file?.Commit();
        return new PreparedFormula(name, simplified, formula, InputFile.Of(proofPath));
    }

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
