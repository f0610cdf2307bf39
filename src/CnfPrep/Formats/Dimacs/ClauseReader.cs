using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// Collects the clauses of a DIMACS file. <see cref="NumberScanner"/> takes the bulk, and the rest goes by tokens.
/// </summary>
internal sealed class ClauseReader
{
    private readonly TextCursor _text;
    private readonly Func<CnfException> _unexpected;
    private readonly NumberScanner _scanner = new();
    private readonly FlatList<int> _numbers;
    private int _openClauseStart;
    private int _unwritten;

    /// <param name="text">The file.</param>
    /// <param name="fileLength">Its bytes, if they are known.</param>
    /// <param name="unexpected">Makes the error for a token at the cursor that is no number.</param>
    public ClauseReader(TextCursor text, long? fileLength, Func<CnfException> unexpected)
    {
        _text = text;
        _unexpected = unexpected;

        // Pages cost nothing until they are written, so ample room is cheaper than growing. A number takes at least two
        // bytes, and in a large file more than four.
        var length = Math.Min(fileLength ?? 0, 1 << 30);
        _numbers = new FlatList<int>((int)Math.Min(length / 2, (length / 4) + (1 << 20)) + 16);
    }

    /// <summary>The clauses that are closed.</summary>
    public int Count { get; private set; }

    /// <summary>The same, but with each XOR constraint as one, as a header counts them.</summary>
    public int WrittenCount => Count - _unwritten;

    /// <summary>The variables that cut long XOR constraints.</summary>
    public int Helpers { get; private set; }

    public int MaxVariable { get; private set; }

    public bool IsEmpty => _numbers.Count == 0;

    public bool IsInsideClause => _openClauseStart < _numbers.Count;

    public static CnfException TooLong(TextCursor text) =>
        text.Error(InputCodes.PastLimit, $"A clause is longer than the limit of {Limits.MaxClauseLength:N0} literals.");

    /// <summary>Numbers the helpers after the file's last variable.</summary>
    public ClauseList ToList(int lastVariable = 0)
    {
        if (Helpers == 0)
            return new(_numbers, Count, MaxVariable);
        if (Helpers > Limits.MaxVariable - lastVariable)
        {
            throw _text.Error(
                InputCodes.PastLimit,
                $"The XOR constraints need {Helpers:N0} more variables, and the limit is {Limits.MaxVariable:N0}.");
        }

        foreach (ref var literal in _numbers)
        {
            if (Math.Abs(literal) > Limits.MaxVariable)
                literal -= Math.Sign(literal) * (Limits.MaxVariable - lastVariable);
        }

        return new(_numbers, Count, lastVariable + Helpers);
    }

    /// <summary>A variable above all that a file may use, until <see cref="ToList"/>.</summary>
    public int NewHelper() => Limits.MaxVariable + ++Helpers;

    public void Add(ReadOnlySpan<int> clause, int maxVariable)
    {
        var first = _numbers.Count;
        _numbers.AddRange(clause);
        _numbers.Add(0);
        Tally(first, zeros: 1, maxVariable);
    }

    /// <summary>Adds the clauses that stand for one line of the file.</summary>
    public void AddEncoded(IEnumerable<int[]> clauses, int maxVariable)
    {
        _unwritten--;
        foreach (var clause in clauses)
        {
            Add(clause, maxVariable);
            _unwritten++;
        }
    }

    /// <summary>Reads at least the number at the cursor.</summary>
    public void ReadNumbers()
    {
        var first = _numbers.Count;
        var text = _text.Buffered[..Math.Min(_text.Buffered.Length, NumberScanner.MaxStretch)];
        var scanned = _scanner.Scan(text, _numbers.Append(text.Length / 2));
        _numbers.Truncate(first + scanned.Count);
        if (scanned.Count > 0)
        {
            _text.Advance(scanned.Bytes);
            Tally(first, scanned.Zeros, scanned.MaxVariable);
            return;
        }

        var number = ReadOneNumber();
        _numbers.Add(number);
        Tally(first, zeros: number == 0 ? 1 : 0, Math.Abs(number));
    }

    /// <summary>Reads the literal or the 0 at the cursor, without adding it to a clause.</summary>
    public int ReadOneNumber()
    {
        var length = _text.PeekNumber(out var number);
        if (length == 0)
            throw _unexpected();
        if (Math.Abs(number) > Limits.MaxVariable)
        {
            throw _text.Error(
                InputCodes.PastLimit,
                $"The variable {_text.QuoteToken()} is past the limit of {Limits.MaxVariable:N0}.");
        }

        _text.Advance(length);
        return (int)number;
    }

    public void CloseClause()
    {
        _numbers.Add(0);
        Count++;
    }

    /// <summary>Counts the numbers from an index on, and holds them against the limits.</summary>
    private void Tally(int first, int zeros, int maxVariable)
    {
        ReadOnlySpan<int> added = _numbers.Span[first..];
        var firstZero = added.IndexOf(0);
        Count += zeros;
        MaxVariable = Math.Max(MaxVariable, maxVariable);
        if (first + (firstZero < 0 ? added.Length : firstZero) - _openClauseStart > Limits.MaxClauseLength)
            throw TooLong(_text);
        if (firstZero >= 0)
            _openClauseStart = first + added.LastIndexOf(0) + 1;
        if (Count > Limits.MaxClauses)
        {
            throw _text.Error(
                InputCodes.PastLimit, $"The formula has more than the limit of {Limits.MaxClauses:N0} clauses.");
        }

        if (_numbers.Count - Count > Limits.MaxLiterals)
        {
            throw _text.Error(
                InputCodes.PastLimit, $"The formula has more than the limit of {Limits.MaxLiterals:N0} literals.");
        }
    }
}
