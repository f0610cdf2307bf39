using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>Reads whatever an answer may be given as, and tells the formats apart by their first lines.</summary>
internal static class AnswerSource
{
    /// <param name="stream">The content, packed or not.</param>
    /// <param name="name">What diagnostics call it.</param>
    /// <param name="words">
    /// The original's names; null where it is not at hand, so that only numbers can be read.
    /// </param>
    /// <param name="cancellation">Stops the reading.</param>
    public static SolverAnswer Read(
        Stream stream, string? name, VariableWords? words, CancellationToken cancellation) =>
        Input.Read(stream, name, input =>
        {
            input.DecodeText();
            using var colourless = new ColourlessStream(input.Content);
            var text = new TextCursor(colourless, name, input.Length, cancellation);
            if (JsonAnswerReader.IsAhead(text))
                return new JsonAnswerReader(name, words).Read(text);
            if (words is not null && FeatureIdeOrderReader.TryRead(text, words, cancellation) is { } order)
                return SolverAnswer.Of([order], name);
            if (words is not null && NamedAnswerReader.IsAhead(text, words))
                return NamedAnswerReader.Read(text, words);
            return AnswerReader.Read(text);
        });
}
