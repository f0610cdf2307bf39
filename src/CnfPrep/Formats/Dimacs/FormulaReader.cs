using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>Reads DIMACS CNF in one pass. <see cref="NumberScanner"/> takes the bulk, and all else goes a token at a time.</summary>
internal sealed class FormulaReader
{
    private readonly TextCursor _text;
    private readonly NumberScanner _scanner = new();
    private readonly CounterCommentReader _counterLines;
    private readonly RuleCommentReader _ruleLines;
    private readonly CommentReader _comments;
    private readonly List<Diagnostic> _warnings;
    private readonly FlatList<int> _numbers;
    private FormulaHeader? _header;
    private int _clauses;
    private int _maxVariable;
    private int _openClauseStart;

    private FormulaReader(Input input, string? name, List<Diagnostic> warnings, CancellationToken cancellation)
    {
        _text = new TextCursor(input.Content, name, input.Length, cancellation);
        _counterLines = new CounterCommentReader(_text, warnings);
        _ruleLines = new RuleCommentReader(_text, name);
        _comments = new CommentReader(_text, _counterLines, _ruleLines);
        _warnings = warnings;

        // Pages cost nothing until they are written, so ample room is cheaper than growing. A number takes at least two
        // bytes, and in a large file more than four.
        var length = Math.Min(input.Length ?? 0, 1 << 30);
        _numbers = new FlatList<int>((int)Math.Min(length / 2, (length / 4) + (1 << 20)) + 16);
    }

    public static CnfDocument Read(Input decoded, string? name, List<Diagnostic> warnings, CancellationToken cancellation) =>
        new FormulaReader(decoded, name, warnings, cancellation).Read();

    private CnfDocument Read()
    {
        while (_text.SkipWhitespace() is not TextCursor.End and var next)
        {
            if (next == 'c' || (next == 'C' && _text.PeekToken().Length == 1))
                _comments.Read(_clauses);
            else if (next is 'p' or 'P' && _text.PeekToken().Length == 1)
                ReadHeader();
            else if (next == TextCursor.EndOfFileMark || (next == '%' && _text.PeekToken().Length == 1))
                ReadTrailer();
            else
                ReadNumbers();
        }

        if (_header is null && _numbers.Count == 0)
        {
            throw _text.Error(
                InputCodes.Empty, $"The file is empty: it holds neither a header nor a clause. Check the step that wrote it.");
        }

        if (_openClauseStart < _numbers.Count)
            CloseLastClause();

        var projection = _counterLines.Projection();
        var counting = _counterLines.Counting();
        var used = Math.Max(_maxVariable, Math.Max(projection?.MaxVariable ?? 0, counting?.MaxVariable ?? 0));
        CompareWithHeader(used);
        CompareWithHeader(projection);
        var declared = _header?.Variables ?? 0;
        var names = _comments.Names(Math.Max(declared, used), _warnings);
        var clauses = new ClauseList(_numbers, _clauses, _maxVariable);
        return new CnfDocument(clauses, declared, names, projection, counting)
        {
            Rules = _ruleLines.Rules(_clauses),
            HasUnreadCounterLines = _counterLines.HasUnreadLines,
        };
    }

    private void ReadHeader()
    {
        if (_header is not null)
        {
            throw _text.Error(
                InputCodes.BadHeader, $"A second header follows the one on line {_header.Place.Line}. A file holds one formula.");
        }

        if (_numbers.Count > 0)
        {
            throw _text.Error(
                InputCodes.BadHeader, $"The header stands after a clause. Move it to the top, or start the lines above it with 'c'.");
        }

        _header = FormulaHeader.Read(_text);
        _comments.NoteHeader();
    }

    /// <summary>SATLIB ends a file with <c>%</c> and a stray 0, and DOS with Ctrl-Z. No clause may follow either.</summary>
    private void ReadTrailer()
    {
        var mark = _text.QuoteToken();
        while (_text.SkipWhitespace() is not TextCursor.End and var next)
        {
            if (next == 'c')
            {
                _comments.Read(_clauses);
            }
            else if (next is '%' or '0' or TextCursor.EndOfFileMark)
            {
                _text.Advance(1);
            }
            else
            {
                throw _text.Error(
                    InputCodes.UnexpectedText, $"Found {_text.QuoteToken()} after {mark}, which ends the formula. Remove one of the two.");
            }
        }
    }

    private void ReadNumbers()
    {
        var first = _numbers.Count;
        var text = _text.Buffered[..Math.Min(_text.Buffered.Length, NumberScanner.MaxStretch)];
        var scanned = _scanner.Scan(text, _numbers.Append(text.Length / 2));
        _numbers.Truncate(first + scanned.Count);
        if (scanned.Count == 0)
            scanned = ScanOneNumber();

        _text.Advance(scanned.Bytes);
        _comments.NoteClause();
        Tally(first, scanned);
    }

    private Scanned ScanOneNumber()
    {
        var length = _text.PeekNumber(out var number);
        if (length == 0)
            throw OtherFormats.ForToken(_text) ?? Unexpected();
        if (Math.Abs(number) > Limits.MaxVariable)
            throw _text.Error(InputCodes.PastLimit, $"The variable {_text.QuoteToken()} is past the limit of {Limits.MaxVariable:N0}.");
        _numbers.Add((int)number);
        return new Scanned(length, Count: 1, Zeros: number == 0 ? 1 : 0, (int)Math.Abs(number));
    }

    private CnfException Unexpected() => _header is null && _numbers.Count == 0
        ? _text.Error(
            InputCodes.UnexpectedText,
            $"Expected the header 'p cnf VARIABLES CLAUSES' but found {_text.QuoteToken()}.",
            "Remove what stands above the header, or start those lines with 'c'.")
        : _text.Error(
            InputCodes.UnexpectedText,
            $"Expected a literal but found {_text.QuoteToken()}.",
            "A clause is whole numbers other than 0, separated by spaces and followed by 0.");

    /// <summary>Counts the numbers from an index on, and holds them against the limits.</summary>
    private void Tally(int first, Scanned scanned)
    {
        ReadOnlySpan<int> added = _numbers.Span[first..];
        var firstZero = added.IndexOf(0);
        _clauses += scanned.Zeros;
        _maxVariable = Math.Max(_maxVariable, scanned.MaxVariable);
        if (first + (firstZero < 0 ? added.Length : firstZero) - _openClauseStart > Limits.MaxClauseLength)
            throw _text.Error(InputCodes.PastLimit, $"A clause is longer than the limit of {Limits.MaxClauseLength:N0} literals.");
        if (firstZero >= 0)
            _openClauseStart = first + added.LastIndexOf(0) + 1;
        if (_clauses > Limits.MaxClauses)
            throw _text.Error(InputCodes.PastLimit, $"The formula has more than the limit of {Limits.MaxClauses:N0} clauses.");
        if (_numbers.Count - _clauses > Limits.MaxLiterals)
            throw _text.Error(InputCodes.PastLimit, $"The formula has more than the limit of {Limits.MaxLiterals:N0} literals.");
    }

    /// <summary>A last clause without its 0 is taken as whole only when the header's count vouches for it.</summary>
    private void CloseLastClause()
    {
        if (_header is null || _clauses + 1 < _header.Clauses)
        {
            throw _clauses == 0
                ? _text.Error(
                    InputCodes.NoTerminators,
                    $"No clause is closed: clauses end with 0, not with a line break.",
                    "Add the zeros, or check whether the file is cut short.")
                : _text.Error(
                    InputCodes.CutShort,
                    $"The file is cut short: it ends inside clause {_clauses + 1}, which has no closing 0. Write or fetch it again.");
        }

        _numbers.Add(0);
        _clauses++;
        _warnings.Add(_text.Here(
            InputCodes.LastZeroMissing, $"The last clause has no closing 0. It is read as it stands; check that it is whole.") with
        {
            IsWarning = true,
        });
    }

    private void CompareWithHeader(Projection? projection)
    {
        var listed = projection?.Variables.Length ?? 0;
        if (_header?.Projected is not { } declared || declared == listed)
            return;
        _warnings.Add(_header.Warning(
            InputCodes.OtherProjectionSize,
            $"The header's third number says that {declared} variables are projected, but the file lists {listed}.",
            "The list counts; correct the header, or start a new line if the number begins a clause."));
    }

    private void CompareWithHeader(int maxVariable)
    {
        if (_header is not { } header)
        {
            var warning = _text.Here(
                InputCodes.NoHeader,
                $"There is no header, so a file that is cut short would go unnoticed. Add 'p cnf {maxVariable} {_clauses}'.");
            _warnings.Add(warning with { IsWarning = true, Line = 1, Column = 1 });
            return;
        }

        if (maxVariable > header.Variables)
        {
            _warnings.Add(header.Warning(
                InputCodes.MoreVariables,
                $"The header's variable count is {header.Variables}, but variable {maxVariable} is used.",
                "All are read; correct the header."));
        }

        if (_clauses > header.Clauses)
        {
            _warnings.Add(header.Warning(
                InputCodes.MoreClauses,
                $"The header's clause count is {header.Clauses}, but the file holds {_clauses}. All are read; correct the header."));
        }

        if (_clauses < header.Clauses)
        {
            _warnings.Add(header.Warning(
                InputCodes.FewerClauses,
                $"The header's clause count is {header.Clauses}, but the file holds {_clauses}.",
                "It may be cut short; if not, correct the header."));
        }
    }
}
