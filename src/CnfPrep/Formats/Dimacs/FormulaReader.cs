using CnfPrep.Formulas;
using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Formats;

/// <summary>Reads DIMACS CNF, plain or weighted, in one pass.</summary>
internal sealed class FormulaReader
{
    private readonly TextCursor _text;
    private readonly CounterCommentReader _counterLines;
    private readonly RuleCommentReader _ruleLines;
    private readonly CommentReader _comments;
    private readonly List<Diagnostic> _warnings;
    private readonly ClauseReader _clauses;
    private readonly XorLineReader _xorLines;
    private readonly bool _isSaidToBeWeighted;
    private FormulaHeader? _header;
    private WeightedClauseReader? _weighted;

    private FormulaReader(Input input, string? name, List<Diagnostic> warnings, CancellationToken cancellation)
    {
        _text = new TextCursor(input.Content, name, input.Length, cancellation);
        _counterLines = new CounterCommentReader(_text, warnings);
        _ruleLines = new RuleCommentReader(_text, name);
        _comments = new CommentReader(_text, _counterLines, _ruleLines);
        _warnings = warnings;
        _clauses = new ClauseReader(_text, input.Length, () => OtherFormats.ForToken(_text) ?? Unexpected());
        _xorLines = new XorLineReader(_text, _clauses);
        _isSaidToBeWeighted = WeightedClauseReader.IsCalledWcnf(name)
            || _text.Peek(WeightedClauseReader.Mark.Length).StartsWith(WeightedClauseReader.Mark);
    }

    private bool HasNoClause => _clauses.IsEmpty && _weighted?.Count is null or 0;

    public static CnfDocument Read(
        Input decoded, string? name, List<Diagnostic> warnings, CancellationToken cancellation) =>
        new FormulaReader(decoded, name, warnings, cancellation).Read();

    private CnfDocument Read()
    {
        for (var next = _text.SkipWhitespace(); next != TextCursor.End; next = _text.SkipWhitespace())
        {
            if (next == 'c' || (next == 'C' && _text.PeekToken().Length == 1))
                _comments.Read(_clauses.Count);
            else if (next is 'p' or 'P' && _text.PeekToken().Length == 1)
                ReadHeader();
            else if (next == TextCursor.EndOfFileMark || (next == '%' && _text.PeekToken().Length == 1))
                ReadTrailer();
            else
                ReadClauses(next);
        }

        if (_header is null && _isSaidToBeWeighted && _text.Offset > 0)
            _weighted ??= new(_text, _clauses, header: null);
        if (_weighted is not null)
            return WeightedDocument(_weighted);
        if (_header is null && _clauses.IsEmpty)
        {
            throw _text.Error(
                InputCodes.Empty,
                $"The file is empty: it holds neither a header nor a clause. Check the step that wrote it.");
        }

        if (_clauses.IsInsideClause)
            CloseLastClause();

        var projection = _counterLines.Projection();
        var counting = _counterLines.Counting();
        var used = Math.Max(_clauses.MaxVariable, Math.Max(projection?.MaxVariable ?? 0, counting?.MaxVariable ?? 0));
        _warnings.AddRange(
            _header?.Differences(used, _clauses.WrittenCount, projection?.Variables.Length ?? 0) ?? [NoHeader(used)]);
        var declared = _header?.Variables ?? 0;
        var names = _comments.Names(Math.Max(declared, used), _warnings);
        var clauses = _clauses.ToList(lastVariable: Math.Max(declared, used));
        if (_clauses.Helpers > 0)
        {
            _warnings.Add(Diagnostic.Note(
                Invariant($"Long XOR constraints are cut by helper variables, which are numbered up to ")
                + Invariant($"{clauses.MaxVariable}. A variable that you add later needs a higher number.")));
        }

        return new CnfDocument(clauses, declared, names, projection, counting)
        {
            Rules = _ruleLines.Rules(_clauses.Count),
            XorHelpers = _clauses.Helpers,
            HasUnreadCounterLines = _counterLines.HasUnreadLines,
        };
    }

    /// <summary>Lines for a counter and for rules mean nothing here.</summary>
    private CnfDocument WeightedDocument(WeightedClauseReader weighted)
    {
        _warnings.AddRange(_header?.Differences(weighted.MaxVariable, weighted.Count, listed: 0) ?? []);
        var variables = Math.Max(_header?.Variables ?? 0, weighted.MaxVariable);
        return new CnfDocument(_clauses.ToList(), variables, _comments.Names(variables, _warnings), Projection: null)
        {
            Soft = weighted.ToSoftClauses(variables),
        };
    }

    private void ReadHeader()
    {
        if (_header is not null)
        {
            throw _text.Error(
                InputCodes.BadHeader,
                $"A second header follows the one on line {_header.Place.Line}. A file holds one formula.");
        }

        if (!HasNoClause)
        {
            throw _text.Error(
                InputCodes.BadHeader,
                $"The header stands after a clause. Move it to the top, or start the lines above it with 'c'.");
        }

        _header = FormulaHeader.Read(_text);
        _weighted = _header.Top is null ? null : new(_text, _clauses, _header);
        _comments.NoteHeader();
    }

    /// <summary>
    /// SATLIB ends a file with <c>%</c> and a stray 0, and DOS with Ctrl-Z. No clause may follow either.
    /// </summary>
    private void ReadTrailer()
    {
        var mark = _text.QuoteToken();
        for (var next = _text.SkipWhitespace(); next != TextCursor.End; next = _text.SkipWhitespace())
        {
            if (next == 'c')
            {
                _comments.Read(_clauses.Count);
            }
            else if (next is '%' or '0' or TextCursor.EndOfFileMark)
            {
                _text.Advance(1);
            }
            else
            {
                throw _text.Error(
                    InputCodes.UnexpectedText,
                    $"Found {_text.QuoteToken()} after {mark}, which ends the formula. Remove one of the two.");
            }
        }
    }

    private void ReadClauses(int next)
    {
        if (_header is null && HasNoClause && (_isSaidToBeWeighted || WeightedClauseReader.IsAhead(_text)))
            _weighted = new(_text, _clauses, header: null);
        if (_weighted is not null)
            _weighted.Read();
        else if (next == 'x' && _xorLines.IsAtLine)
            _xorLines.Read();
        else
            _clauses.ReadNumbers();
        _comments.NoteClause();
    }

    private CnfException Unexpected() => _header is null && _clauses.IsEmpty && _weighted is null
        ? _text.Error(
            InputCodes.UnexpectedText,
            $"Expected the header 'p cnf VARIABLES CLAUSES' but found {_text.QuoteToken()}.",
            "Remove what stands above the header, or start those lines with 'c'.")
        : _text.Error(
            InputCodes.UnexpectedText,
            $"Expected a literal but found {_text.QuoteToken()}.",
            "A clause is whole numbers other than 0, separated by spaces and followed by 0.");

    /// <summary>A last clause without its 0 is taken as whole only when the header's count vouches for it.</summary>
    private void CloseLastClause()
    {
        var number = _clauses.WrittenCount + 1;
        if (_header is null || number < _header.Clauses)
        {
            throw _clauses.WrittenCount == 0
                ? _text.Error(
                    InputCodes.NoTerminators,
                    $"No clause is closed: clauses end with 0, not with a line break.",
                    "Add the zeros, or check whether the file is cut short.")
                : _text.Error(
                    InputCodes.CutShort,
                    $"The file is cut short: it ends inside clause {number}, which has no closing 0.",
                    "Write or fetch it again.");
        }

        _clauses.CloseClause();
        _warnings.Add(_text.Here(
            InputCodes.LastZeroMissing,
            $"The last clause has no closing 0. It is read as it stands; check that it is whole.") with
        {
            IsWarning = true,
        });
    }

    private Diagnostic NoHeader(int maxVariable)
    {
        var advice = Invariant($"Add 'p cnf {maxVariable} {_clauses.WrittenCount}'.");
        var warning = _text.Here(
            InputCodes.NoHeader, $"There is no header, so a file that is cut short would go unnoticed. {advice}");
        return warning with { IsWarning = true, Line = 1, Column = 1 };
    }
}
