using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// What an answer says of one name: true, false, a feature's value, or a bit vector's digits, highest first.
/// </summary>
/// <param name="Word">The name, as the answer spells it.</param>
/// <param name="Text">The value.</param>
/// <param name="Line">Where it stands, or 0.</param>
internal sealed record NamedValue(string Word, string Text, long Line = 0)
{
    /// <summary>Whether the value was a string in JSON, which needs no quotes to be a text.</summary>
    public bool IsString { get; init; }

    /// <summary>Whether it says that a feature is there, with or without a value.</summary>
    public bool IsChosen => IsString || !(TruthOf(Text) == false || Text is "null" or "0");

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
                throw value.Placed(fault, source);
            }
        }
    }

    public static bool? TruthOf(string text) => bool.TryParse(text, out var truth) ? truth : null;

    /// <summary>Whether the word stands for anything in a feature model.</summary>
    public bool IsKnown(VariableWords words, OrderForm form) =>
        words.Names.Has(Word)
            || FeatureIn(words, form) is not null
            || (!form.HasBareNames && words.HasReading(Word, isSigned: true));

    public FeatureNode? FeatureIn(VariableWords words, OrderForm form)
    {
        var quoted = words.Names.Unquoted(Word);
        var name = quoted is not null && !(form.HasBareNames && words.Names.Has(Word)) ? quoted : Word;
        return words.Names.Tree!.NodeCalled(name) ?? words.Names.Tree.NodeCalled(NameQuoting.Trim(name));
    }

    public Assumption AssumptionOn(FeatureNode feature, string? source)
    {
        try
        {
            return IsString && feature.Type == FeatureType.String ? Assumption.Of(feature, Text)
                : Text == "null" ? Assumption.Of(feature, false)
                : TruthOf(Text) is { } isChosen ? Assumption.Of(feature, isChosen)
                : Assumption.Parse(feature, Text);
        }
        catch (CnfException fault)
        {
            throw Placed(fault, source);
        }
    }

    public CnfException Placed(CnfException fault, string? source) =>
        new(fault.Diagnostic with { File = source, Line = Line, Column = Math.Min(Line, 1) });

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
