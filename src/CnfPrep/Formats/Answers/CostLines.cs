using System.Numerics;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>What a MaxSAT solver says of its model.</summary>
/// <param name="Cost">From its last <c>o</c> line; null if it has none.</param>
/// <param name="IsOptimum">Whether it says that no model costs less.</param>
internal sealed record CostClaim(BigInteger? Cost, bool IsOptimum);

/// <summary>
/// The lines that a MaxSAT solver adds to an answer: <c>o</c> with a cost, and <c>v</c> with one digit a variable. A
/// solver may print both for each better model, and the last counts.
/// </summary>
internal sealed class CostLines(TextCursor text)
{
    // No literal is longer, and none begins with 0.
    private const int LongestLiteral = 9;

    private readonly FlatList<int> _literals = new();
    private BigInteger? _cost;
    private bool _hasDigits;

    public bool IsOptimum { get; set; }

    /// <summary>Whether a cost has come since the last model.</summary>
    public bool AwaitsModel { get; set; }

    /// <summary>Null for the answer of a plain solver.</summary>
    public CostClaim? Claim => _cost is not null || IsOptimum ? new(_cost, IsOptimum) : null;

    /// <summary>Null if no line had digits.</summary>
    public int[]? Model => _hasDigits ? _literals.Span.ToArray() : null;

    /// <summary>After the <c>o</c>. A line with anything but one number is part of the solver's log.</summary>
    public void ReadCost()
    {
        text.SkipBlanks();
        var token = text.PeekToken();
        if (token.IsEmpty || token.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            return;
        _cost = WeightedClauseReader.ReadWeight(text, "a cost");
        AwaitsModel = true;
    }

    /// <summary>After the <c>v</c>. False if the line holds literals.</summary>
    public bool TryReadDigits()
    {
        text.SkipBlanks();
        var line = text.PeekLine(Limits.MaxVariable + TextCursor.MaxToken);
        var digits = line.TrimEnd(" \t"u8);
        var isNoLiteral = digits.Length > LongestLiteral || digits is [(byte)'0', _, ..];
        if (digits.ContainsAnyExcept("01"u8) || !(isNoLiteral || Claim is not null))
            return false;
        if (AwaitsModel)
            _literals.Clear();
        if (digits.Length > Limits.MaxVariable - _literals.Count)
            return false;

        foreach (var digit in digits)
            _literals.Add(digit == '1' ? _literals.Count + 1 : -_literals.Count - 1);
        _hasDigits = true;
        AwaitsModel = false;
        return true;
    }
}
