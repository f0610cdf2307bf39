using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// The line <c>p cnf VARIABLES CLAUSES</c>. The counting competition adds the size of the projection, and
/// <c>p wcnf</c> the weight of hard clauses.
/// </summary>
internal sealed record FormulaHeader(int Variables, int Clauses, int? Projected, Diagnostic Place)
{
    private static readonly UInt128 NoTop = UInt128.MaxValue;

    /// <summary>For weighted CNF, the least weight of a hard clause; and otherwise null.</summary>
    public UInt128? Top { get; private init; }

    /// <summary>Reads the line. The cursor is at its <c>p</c>.</summary>
    public static FormulaHeader Read(TextCursor text)
    {
        var place = text.Here(InputCodes.BadHeader, $"");
        text.Advance(1);
        var isWeighted = text.TrySkipWord("wcnf"u8);
        if (!isWeighted && !text.TrySkipWord("cnf"u8))
            throw OtherFormats.ForHeader(text) ?? Malformed(text, "'cnf'");

        var variables = ReadCount(text, "variables", Limits.MaxVariable);
        var clauses = ReadCount(text, "clauses", Limits.MaxClauses);
        var hasThird = text.SkipBlanks() is >= '0' and <= '9';
        var header = new FormulaHeader(variables, clauses, Projected: null, place);
        if (isWeighted)
            header = header with { Top = hasThird ? WeightedClauseReader.ReadWeight(text, "a weight") : NoTop };
        else if (hasThird && text.PeekNumber(out var third) > 0 && third > variables)
            throw Malformed(text, "the end of the line, or the number of projected variables,");
        else if (hasThird)
            header = header with { Projected = ReadCount(text, "projected variables", variables) };
        if (text.SkipBlanks() != 'c' && !TextCursor.IsLineEnd(text.Peek()))
            throw Malformed(text, "the end of the line");
        return header;
    }

    /// <summary>The warnings for a file that holds something else than this declares.</summary>
    public IEnumerable<Diagnostic> Differences(int maxVariable, int clauses, int listed)
    {
        if (maxVariable > Variables)
        {
            yield return Warning(
                InputCodes.MoreVariables,
                $"The header's variable count is {Variables}, but variable {maxVariable} is used.",
                "All are read; correct the header.");
        }

        if (clauses != Clauses)
        {
            yield return Warning(
                clauses > Clauses ? InputCodes.MoreClauses : InputCodes.FewerClauses,
                $"The header's clause count is {Clauses}, but the file holds {clauses}.",
                clauses > Clauses
                    ? "All are read; correct the header."
                    : "It may be cut short; if not, correct the header.");
        }

        if (Projected is { } declared && declared != listed)
        {
            yield return Warning(
                InputCodes.OtherProjectionSize,
                $"The header's third number says that {declared} variables are projected, but the file lists {listed}.",
                "The list counts; correct the header, or start a new line if the number begins a clause.");
        }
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
