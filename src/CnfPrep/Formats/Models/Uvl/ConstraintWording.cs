using System.Text;
using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>
/// Puts a constraint whose author gave it no words into a sentence, sign by sign and with labels for names.
/// </summary>
internal static class ConstraintWording
{
    public static Rule InWords(Rule rule, FeatureTree? tree) =>
        rule.IsFormula && tree is not null ? rule with { Wording = tree.SentenceOf } : rule;

    /// <summary>Null if the text is not in UVL's signs.</summary>
    private static string? SentenceOf(this FeatureTree tree, Rule rule)
    {
        List<(UvlToken Kind, string Text)> tokens = [];
        try
        {
            var lexer = new UvlLexer(rule.Text, ModelFile.None);
            for (lexer.Advance(); lexer.Kind != UvlToken.LineEnd; lexer.Advance())
                tokens.Add((lexer.Kind, lexer.Text.ToString()));
        }
        catch (CnfException)
        {
            return null;
        }

        var labels = new Dictionary<string, string>();
        foreach (var feature in rule.Features.Select(tree.NodeCalled).OfType<FeatureNode>())
            labels.TryAdd(feature.DeclaredName ?? feature.Name, feature.Label);

        var isConditional = IsOneImplication(tokens);
        var sentence = new StringBuilder(isConditional ? "If " : "");
        for (var index = 0; index < tokens.Count; index++)
        {
            var (kind, text) = tokens[index];
            if (text is "sum" or "avg" && tokens[(index + 1)..] is [(_, "("), var attribute, (_, ")"), ..])
            {
                sentence.Append(text == "sum" ? "the total " : "the average ").Append(attribute.Text.Trim('"'));
                index += 3;
                continue;
            }

            var name = kind == UvlToken.DoubleQuoted ? text[1..^1] : text;
            sentence.Append(
                kind == UvlToken.Symbol ? InWords(text, isConditional) : labels.GetValueOrDefault(name, name));
            sentence.Append(index + 1 < tokens.Count && kind != UvlToken.Symbol && tokens[index + 1].Text != "("
                && tokens[index + 1].Kind != UvlToken.Symbol ? " " : "");
        }

        var line = RuleText.OneLine(sentence.ToString());
        return line.StartsWith("the ", StringComparison.Ordinal) || line.StartsWith("not ", StringComparison.Ordinal)
            ? char.ToUpperInvariant(line[0]) + line[1..]
            : line;
    }

    private static bool IsOneImplication(List<(UvlToken Kind, string Text)> tokens)
    {
        if (tokens.Count(token => token is (UvlToken.Symbol, "=>" or "<=>")) != 1)
            return false;
        var before = tokens.TakeWhile(token => token is not (UvlToken.Symbol, "=>")).ToList();
        return before.Count < tokens.Count
            && before.Count(token => token.Text == "(") == before.Count(token => token.Text == ")");
    }

    private static string InWords(string sign, bool isConditional) => sign switch
    {
        "=>" => isConditional ? ", then " : " implies ",
        "<=>" => " exactly if ",
        "&" => " and ",
        "|" => " or ",
        "!" => "not ",
        "==" => " is ",
        "!=" => " is not ",
        "<" => " is below ",
        ">" => " is above ",
        "<=" => " is at most ",
        ">=" => " is at least ",
        "*" => " times ",
        "+" or "-" or "/" => $" {sign} ",
        "," => ", ",
        _ => sign,
    };
}
