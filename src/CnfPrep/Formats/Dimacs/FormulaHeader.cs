using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// The line <c>p cnf VARIABLES CLAUSES</c>. The counting competition adds the size of the projection.
/// </summary>
internal sealed record FormulaHeader(int Variables, int Clauses, int? Projected, Diagnostic Place)
{
    /// <summary>Reads the line. The cursor is at its <c>p</c>.</summary>
    public static FormulaHeader Read(TextCursor text)
    {
        var place = text.Here(InputCodes.BadHeader, $"");
        text.Advance(1);
        if (!text.TrySkipWord("cnf"u8))
            throw OtherFormats.ForHeader(text) ?? Malformed(text, "'cnf'");

        var variables = ReadCount(text, "variables", Limits.MaxVariable);
        var clauses = ReadCount(text, "clauses", Limits.MaxClauses);
        var hasThird = text.SkipBlanks() is >= '0' and <= '9';
        if (hasThird && text.PeekNumber(out var third) > 0 && third > variables)
            throw Malformed(text, "the end of the line, or the number of projected variables,");
        int? projected = hasThird ? ReadCount(text, "projected variables", variables) : null;
        if (text.SkipBlanks() != 'c' && !TextCursor.IsLineEnd(text.Peek()))
            throw Malformed(text, "the end of the line");
        return new FormulaHeader(variables, clauses, projected, place);
    }

    /// <summary>A warning that points at the header.</summary>
    public Diagnostic Warning(string code, FormattableString message) =>
        Place with { Code = code, Message = FormattableString.Invariant(message), IsWarning = true };

    public Diagnostic Warning(string code, FormattableString cause, string remedy) =>
        Warning(code, $"{cause} {remedy}");

    private static int ReadCount(TextCursor text, string counted, int limit)
    {
        text.SkipBlanks();
        var length = text.PeekNumber(out var count);
        if (length == 0 || count < 0)
            throw Malformed(text, $"the number of {counted}");
        if (count > limit)
        {
            throw text.Error(
                InputCodes.PastLimit,
                $"The header declares {text.QuoteToken()} {counted}, and the limit is {limit:N0}.");
        }

        text.Advance(length);
        return (int)count;
    }

    private static CnfException Malformed(TextCursor text, string expected) =>
        text.Error(
            InputCodes.BadHeader,
            $"Expected {expected} but found {text.QuoteToken()}. A header reads 'p cnf VARIABLES CLAUSES'.");
}
