using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// What an answer says of one name: true, false, or for a bit vector its binary digits, highest first.
/// </summary>
/// <param name="Word">The name, as the answer spells it.</param>
/// <param name="Text">The value.</param>
/// <param name="Line">Where it stands, or 0.</param>
internal sealed record NamedValue(string Word, string Text, long Line = 0)
{
    /// <summary>The literals of one model. An error names all words that are wrong.</summary>
    /// <param name="values">Where several variables share a name, it comes once for each, in their order.</param>
    /// <param name="words">The formula's names.</param>
    /// <param name="areBareNames">Whether a name goes before other readings of a word.</param>
    /// <param name="source">The answer's file.</param>
    public static int[] LiteralsOf(
        IEnumerable<NamedValue> values, VariableWords words, bool areBareNames, string? source)
    {
        var model = new ModelCollector();
        var uses = new Dictionary<string, int>(StringComparer.Ordinal);
        VariableWords.ResolveAll(values, Take);
        model.TryAdd(0);
        return model.Models[0];

        int[] Take(NamedValue value)
        {
            try
            {
                var use = uses.GetValueOrDefault(value.Word);
                uses[value.Word] = use + 1;
                var literals = value.Resolve(words, areBareNames, use);
                if (!literals.All(model.TryAdd))
                {
                    throw new CnfException(
                        AnswerCodes.Contradiction, $"The answer gives '{value.Word}' two different values.");
                }

                return literals;
            }
            catch (CnfException fault)
            {
                throw new CnfException(
                    fault.Diagnostic with { File = source, Line = value.Line, Column = Math.Min(value.Line, 1) });
            }
        }
    }

    public static bool? TruthOf(string text) => bool.TryParse(text, out var truth) ? truth : null;

    private int[] Resolve(VariableWords words, bool areBareNames, int use)
    {
        if (TruthOf(Text) is not { } isTrue)
            return Bits(words.Names.Words.FirstOrDefault(word => word.Name == Word));
        var bearers = words.Names.IsWord(Word) ? [] : words.Names.LiteralsOf(Word);
        var literal = bearers.Count > 1 ? bearers[use % bearers.Count]
            : areBareNames ? words.LiteralOfKey(Word)
            : words.LiteralOfWord(Word);
        return [isTrue ? literal : -literal];
    }

    private int[] Bits(WordName? vector)
    {
        if (vector is null || Text.Length != vector.Bits.Length || Text.AsSpan().ContainsAnyExcept('0', '1'))
        {
            var wanted = vector is null ? "true or false" : Prose.Counted(vector.Bits.Length, "binary digit");
            throw new CnfException(
                AnswerCodes.Malformed, $"'{Word}' cannot be '{RuleText.OneLine(Text, maxLength: 40)}'. Give {wanted}.");
        }

        int[] literals = [.. vector.Bits.Select((bit, index) => Text[^(index + 1)] == '1' ? bit : -bit)];
        if (literals.Contains(WordName.False))
            throw new CnfException(AnswerCodes.Contradiction, $"The answer changes a constant bit of '{Word}'.");
        return Array.FindAll(literals, literal => literal != WordName.True);
    }
}
