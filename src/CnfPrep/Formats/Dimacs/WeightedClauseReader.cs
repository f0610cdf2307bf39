using System.Globalization;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// Reads the clauses of both formats of the MaxSAT Evaluations. Each begins with its weight. A hard one has <c>h</c>
/// instead, or under a header a weight that reaches the header's top.
/// </summary>
internal sealed class WeightedClauseReader(TextCursor text, ClauseReader hard, FormulaHeader? header)
{
    /// <summary>How far a file with no header and another name is searched for a hard clause.</summary>
    private const int SniffedBytes = 1 << 20;

    private readonly ClauseList _soft = new();
    private readonly FlatList<ulong> _weights = new();
    private readonly FlatList<int> _clause = new();

    /// <summary>The comment that tells a file which has neither a header nor a hard clause.</summary>
    public static ReadOnlySpan<byte> Mark => "c weighted CNF\n"u8;

    /// <summary>Hard and soft ones, also those of weight 0.</summary>
    public int Count { get; private set; }

    public int MaxVariable { get; private set; }

    public static bool IsCalledWcnf(string? name) =>
        Path.GetFileName(name ?? "").Split('.').Skip(1).Contains("wcnf", StringComparer.OrdinalIgnoreCase);

    /// <summary>At the first clause of a file with no header: whether some line near it begins a hard clause.</summary>
    public static bool IsAhead(TextCursor text)
    {
        var ahead = text.Peek(SniffedBytes);
        ahead = ahead[..Math.Min(ahead.Length, SniffedBytes)];
        return ahead is [(byte)'h', <= (byte)' ', ..] || ahead.IndexOf("\nh "u8) >= 0;
    }

    /// <summary>Reads the whole number at the cursor, which may be far larger than a literal.</summary>
    public static UInt128 ReadWeight(TextCursor text, string what)
    {
        var token = text.PeekToken();
        if (token.IsEmpty || token.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
        {
            throw OtherFormats.ForToken(text) ?? text.Error(
                InputCodes.UnexpectedText,
                $"Expected {what} but found {text.QuoteToken()}.",
                "A weight is a whole number that is not negative.");
        }

        if (token.Length >= TextCursor.MaxToken
            || !UInt128.TryParse(token, NumberStyles.None, CultureInfo.InvariantCulture, out var weight))
        {
            throw PastLimit(text);
        }

        text.Advance(token.Length);
        return weight;
    }

    /// <summary>Reads one clause. The cursor is at its weight.</summary>
    public void Read()
    {
        var weight = text.Peek() == 'h' && text.TrySkipWord("h"u8) ? null : ReadSoftWeight();
        var maxVariable = ReadLiterals();
        Count++;
        MaxVariable = Math.Max(MaxVariable, maxVariable);
        if (weight is null)
        {
            hard.Add(_clause.Span, maxVariable);
        }
        else if (weight > 0)
        {
            _soft.AddWithinLimits(_clause.Span);
            _weights.Add(weight.Value);
        }
    }

    public SoftClauses ToSoftClauses(int lastVariable)
    {
        var soft = new SoftClauses(_soft, _weights.Span.ToArray(), HasHeader: header is not null);
        if (soft.HelperCount > Limits.MaxVariable - lastVariable)
        {
            throw text.Error(
                InputCodes.PastLimit,
                $"The soft clauses need {soft.HelperCount:N0} more variables. The limit is {Limits.MaxVariable:N0}.");
        }

        return soft;
    }

    private static CnfException PastLimit(TextCursor text) =>
        text.Error(InputCodes.PastLimit, $"The weight {text.QuoteToken()} is past the limit of {ulong.MaxValue:N0}.");

    /// <summary>Null for a hard clause.</summary>
    private ulong? ReadSoftWeight()
    {
        var weight = ReadWeight(text, header is null ? "a weight or 'h'" : "a weight");
        if (weight >= header?.Top)
            return null;
        return weight <= ulong.MaxValue
            ? (ulong)weight
            : throw text.Error(InputCodes.PastLimit, $"The weight {weight} is past the limit of {ulong.MaxValue:N0}.");
    }

    private int ReadLiterals()
    {
        _clause.Clear();
        var maxVariable = 0;
        while (true)
        {
            // A clause that ran on into the next line would take that one's weight for a literal.
            if (TextCursor.IsLineEnd(text.SkipBlanks()))
            {
                throw text.Error(
                    InputCodes.CutShort,
                    $"Clause {Count + 1} has no closing 0 on its line.",
                    "Write each clause on one line, or check whether the file is cut short.");
            }

            var literal = hard.ReadOneNumber();
            if (literal == 0)
                return maxVariable;
            if (_clause.Count == Limits.MaxClauseLength)
                throw ClauseReader.TooLong(text);
            _clause.Add(literal);
            maxVariable = Math.Max(maxVariable, Math.Abs(literal));
        }
    }
}
