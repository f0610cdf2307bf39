using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// Reads CryptoMiniSat's <c>x1 -2 3 0</c>, which says that an odd number of the literals is true. A long constraint is
/// cut into pieces by helpers. Each is defined by the file's variables, so the number of models stays.
/// </summary>
internal sealed class XorLineReader(TextCursor text, ClauseReader clauses)
{
    // Four take as many clauses for each literal as three do, and half the helpers.
    private const int PieceLength = 4;

    public bool IsAtLine =>
        text.Peek(2) is [(byte)'x', (byte)' ' or (byte)'\t' or (byte)'-' or (>= (byte)'0' and <= (byte)'9'), ..];

    /// <summary>The cursor is at the <c>x</c>.</summary>
    public void Read()
    {
        if (clauses.IsInsideClause)
            throw text.Error(InputCodes.UnexpectedText, $"An XOR constraint begins inside a clause. End that with 0.");
        text.Advance(1);
        var literals = new List<int>();
        for (var literal = ReadLiteral(); literal != 0; literal = ReadLiteral())
        {
            if (literals.Count == Limits.MaxClauseLength)
            {
                throw text.Error(
                    InputCodes.PastLimit,
                    $"An XOR constraint is longer than the limit of {Limits.MaxClauseLength:N0} literals.");
            }

            literals.Add(literal);
        }

        if (literals.Count == 0)
        {
            throw text.Error(
                InputCodes.UnexpectedText,
                $"The XOR constraint is empty. That is false, but CryptoMiniSat skips it.",
                "Remove it, or write '0' for a clause that is false.");
        }

        clauses.AddEncoded(Pieces(literals).SelectMany(OddClauses), literals.Select(Math.Abs).DefaultIfEmpty().Max());
    }

    /// <summary>One clause against each way in which an even number of the literals is true.</summary>
    private static IEnumerable<int[]> OddClauses(int[] literals) =>
        Enumerable.Range(0, 1 << literals.Length)
            .Where(areTrue => int.IsEvenInteger(int.PopCount(areTrue)))
            .Select(areTrue => literals.Select((literal, place) => ((areTrue >> place) & 1) == 0 ? literal : -literal))
            .Select(clause => clause.ToArray());

    private int ReadLiteral() => TextCursor.IsLineEnd(text.SkipBlanks())
        ? throw text.Error(InputCodes.CutShort, $"The XOR constraint has no closing 0 on its line.")
        : clauses.ReadOneNumber();

    private IEnumerable<int[]> Pieces(List<int> literals)
    {
        var piece = new List<int>();
        foreach (var literal in literals)
        {
            if (piece.Count == PieceLength)
            {
                var helper = clauses.NewHelper();
                yield return [.. piece[..^1], -helper];
                piece = [helper, piece[^1]];
            }

            piece.Add(literal);
        }

        yield return [.. piece];
    }
}
