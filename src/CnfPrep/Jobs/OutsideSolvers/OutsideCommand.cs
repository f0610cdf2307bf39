using System.Text;

namespace CnfPrep.Jobs;

/// <summary>
/// A solver's command line, split into words without a shell. Single or double quotes keep spaces in a word; nothing
/// else is special, so Windows paths need no escapes. Placeholders are replaced after splitting, so a path never
/// becomes two words.
/// </summary>
internal sealed class OutsideCommand
{
    public const string Input = "{input}";
    public const string Output = "{output}";
    public const string Proof = "{proof}";

    private readonly List<string> _words;

    public OutsideCommand(string text)
    {
        _words = Split(text);
        if (_words is [] or ["", ..])
        {
            throw new CnfException(
                OutsideCodes.BadCommand, "The solver's command is empty. Name a program, as in \"cadical -q\".");
        }

        if (!Has(Input))
            _words.Insert(FirstFileArgument(), Input);
    }

    public string Program => _words[0];

    public bool Has(string placeholder) =>
        _words.Skip(1).Any(word => word.Contains(placeholder, StringComparison.Ordinal));

    public IEnumerable<string> Arguments(string input, string output, string proof) =>
        _words.Skip(1).Select(word =>
            new StringBuilder(word).Replace(Input, input).Replace(Output, output).Replace(Proof, proof).ToString());

    private static List<string> Split(string text)
    {
        var words = new List<string>();
        StringBuilder? word = null;
        char? quote = null;
        foreach (var character in text + " ")
        {
            if (quote is null && char.IsWhiteSpace(character))
            {
                if (word is not null)
                    words.Add(word.ToString());
                word = null;
                continue;
            }

            word ??= new StringBuilder();
            if (character == quote)
                quote = null;
            else if (quote is null && character is '"' or '\'')
                quote = character;
            else
                word.Append(character);
        }

        return quote is null
            ? words
            : throw new CnfException(
                OutsideCodes.BadCommand, $"The solver's command has a {quote} that is not closed: {text}");
    }

    // Solvers take the formula before the file for their answer or proof.
    private int FirstFileArgument()
    {
        var index = _words.FindIndex(1, word => word is Output or Proof);
        return index > 0 ? index : _words.Count;
    }
}
