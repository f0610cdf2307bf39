using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>A question of an iCNF file.</summary>
/// <param name="Clauses">How many of the file's clauses stand above it.</param>
/// <param name="Assumptions">The literals of its line.</param>
internal readonly record struct IcnfQuestion(int Clauses, int[] Assumptions);

internal sealed record IcnfDocument(ClauseList Clauses, List<IcnfQuestion> Questions);

/// <summary>
/// Reads iCNF: the header <c>p inccnf</c>, and then clauses and questions, such as <c>a 1 -2 0</c>, in any order.
/// </summary>
internal sealed class IcnfReader
{
    public const int MaxQuestions = 10_000_000;
    public const int MaxAssumptions = 100_000_000;

    private readonly TextCursor _text;
    private readonly ClauseReader _clauses;
    private readonly List<IcnfQuestion> _questions = [];
    private readonly FlatList<int> _assumptions = new();
    private long _allAssumptions;

    private IcnfReader(Input input, string? name, CancellationToken cancellation)
    {
        _text = Open(input, name, cancellation);
        _clauses = new ClauseReader(_text, input.Length, () => _text.Error(
            InputCodes.UnexpectedText,
            $"Expected a literal but found {_text.QuoteToken()}.",
            "A clause is whole numbers followed by 0, and a question is the same after an 'a'."));
    }

    public static bool IsIcnf(Stream stream, string? name, CancellationToken cancellation) =>
        Input.Read(stream, name, input => TrySkipHeader(Open(input, name, cancellation)));

    public static IcnfDocument Read(Stream stream, string? name, CancellationToken cancellation) =>
        Input.Read(stream, name, input => new IcnfReader(input, name, cancellation).Read());

    private static TextCursor Open(Input input, string? name, CancellationToken cancellation)
    {
        input.DecodeText();
        return new TextCursor(input.Content, name, input.Length, cancellation);
    }

    private static bool TrySkipHeader(TextCursor text) =>
        SkipComments(text) is 'p' or 'P' && text.TrySkipWord("p"u8) && text.TrySkipWord("inccnf"u8);

    /// <summary>Moves to the next token that opens no comment, and returns its first byte.</summary>
    private static int SkipComments(TextCursor text)
    {
        while (text.SkipWhitespace() == 'c')
            text.SkipLine();
        return text.Peek();
    }

    private IcnfDocument Read()
    {
        if (!TrySkipHeader(_text) || !TextCursor.IsLineEnd(_text.SkipBlanks()))
        {
            throw _text.Error(
                InputCodes.BadHeader, $"Found {_text.QuoteToken()}, but the header of iCNF is just 'p inccnf'.");
        }

        while (SkipComments(_text) != TextCursor.End)
        {
            if (_text.Peek() == 'a' && _text.PeekToken().Length == 1)
                ReadQuestion();
            else
                _clauses.ReadNumbers();
        }

        if (_clauses.IsInsideClause)
            throw CutShort("clause");
        return new IcnfDocument(_clauses.ToList(), _questions);
    }

    private void ReadQuestion()
    {
        if (_clauses.IsInsideClause)
            throw _text.Error(InputCodes.UnexpectedText, $"A question begins inside a clause. End the clause with 0.");
        if (_questions.Count == MaxQuestions)
        {
            throw _text.Error(
                InputCodes.PastLimit, $"The file has more than the limit of {MaxQuestions:N0} questions.");
        }

        _text.Advance(1);
        _assumptions.Clear();
        for (var literal = ReadAssumption(); literal != 0; literal = ReadAssumption())
        {
            if (++_allAssumptions > MaxAssumptions)
            {
                throw _text.Error(
                    InputCodes.PastLimit, $"The file has more than the limit of {MaxAssumptions:N0} assumptions.");
            }

            _assumptions.Add(literal);
        }

        _questions.Add(new IcnfQuestion(_clauses.Count, _assumptions.Span.ToArray()));
    }

    // A question ends on its line, or a lost 0 would turn the next clause into assumptions.
    private int ReadAssumption()
    {
        var next = _text.SkipBlanks();
        if (next == TextCursor.End)
            throw CutShort("question");
        if (TextCursor.IsLineEnd(next))
            throw _text.Error(InputCodes.NoTerminators, $"The question has no closing 0 on its line. Add it.");
        return _clauses.ReadOneNumber();
    }

    private CnfException CutShort(string part) => _text.Error(
        InputCodes.CutShort, $"The file is cut short: its last {part} has no closing 0. Write or fetch it again.");
}
