using System.Text;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>Reads what a solver printed or wrote. Lines that are neither a status nor values are its log.</summary>
internal sealed class AnswerReader(TextCursor text)
{
    private readonly CostLines _costs = new(text);
    private ModelCollector _values = new();

    // Lines of nothing but numbers are the model in MiniSat's, Glucose's and Z3's form, and log lines in any other.
    private readonly ModelCollector _bare = new();
    private readonly FlatList<int> _line = new();
    private Diagnostic? _bareFault;

    private Diagnostic? _formulaFault;
    private Diagnostic? _namedFault;
    private SolveStatus? _status;

    public static SolverAnswer Read(TextCursor text)
    {
        var reader = new AnswerReader(text);
        var (status, models) = reader.Read();
        return new SolverAnswer(status, models, text.Name) { Claim = reader._costs.Claim };
    }

    private static SolveStatus? StatusOf(ReadOnlySpan<byte> word) =>
        Encoding.Latin1.GetString(word).ToUpperInvariant() switch
        {
            "SAT" or "SATISFIABLE" => SolveStatus.Satisfiable,
            "UNSAT" or "UNSATISFIABLE" => SolveStatus.Unsatisfiable,
            "UNKNOWN" or "INDET" or "INDETERMINATE" or "TIMEOUT" => SolveStatus.Unknown,
            _ => null,
        };

    /// <summary>The status is null if the text has neither a status nor a model.</summary>
    private (SolveStatus?, IReadOnlyList<int[]>) Read()
    {
        for (var next = text.SkipWhitespace(); next != TextCursor.End; next = text.SkipWhitespace())
        {
            if (next is '-' or '+' or (>= '0' and <= '9'))
                ReadBareLine();
            else if (next == 'v' && text.TrySkipWord("v"u8))
                ReadValues();
            else if (next == 's' && text.TrySkipWord("s"u8))
                ReadStatusLine();
            else if (next == 'o' && text.TrySkipWord("o"u8))
                _costs.ReadCost();
            else if (next != 'c')
                ReadOtherLine();
            text.SkipLine();
        }

        if (_status is null && _values.IsEmpty && _formulaFault is not null)
            throw new CnfException(_formulaFault);
        var hasValues = !_values.IsEmpty || _costs.Model is not null;
        if (_status == SolveStatus.Unsatisfiable && hasValues)
        {
            throw text.Error(
                AnswerCodes.ConflictingStatus,
                $"The answer says unsatisfiable and yet holds a model. Run the solver again, into an empty file.");
        }

        // A MaxSAT solver that is stopped says "unknown" beside its best model.
        if (_costs.Model is { } digits)
            return (SolveStatus.Satisfiable, [digits]);
        if (_costs.Claim is not null && hasValues)
            return (SolveStatus.Satisfiable, ValueModels());
        if (_status is SolveStatus.Unsatisfiable or SolveStatus.Unknown)
            return (_status.Value, []);

        var models = _values.IsEmpty ? BareModels() : ValueModels();
        if (models.Count == 0 && _namedFault is not null)
            throw new CnfException(_namedFault);
        return (_status ?? (models.Count > 0 ? SolveStatus.Satisfiable : null), models);
    }

    private List<int[]> ValueModels()
    {
        _values.CloseIfOpen();
        return _values.Models;
    }

    private List<int[]> BareModels()
    {
        if (_bareFault is not null)
            throw new CnfException(_bareFault);

        // With no status, only the closing 0 tells a model from a number in a log.
        if (_status is not null)
            _bare.CloseIfOpen();
        return _bare.Models;
    }

    private void ReadValues()
    {
        if (_costs.AwaitsModel)
            _values = new();
        if (_values.IsEmpty && _costs.TryReadDigits())
            return;

        _costs.AwaitsModel = false;
        while (!TextCursor.IsLineEnd(text.SkipBlanks()) && !text.PeekToken().SequenceEqual("c"u8))
        {
            var length = text.PeekNumber(out var literal);
            if (length == 0)
            {
                throw text.Error(
                    AnswerCodes.Malformed,
                    $"Expected a literal but found {text.QuoteToken()}.",
                    "A 'v' line holds whole numbers; keep other output out of the file.");
            }

            if (Math.Abs(literal) > Limits.MaxVariable)
            {
                throw text.Error(
                    AnswerCodes.ForeignVariable,
                    $"The variable {text.QuoteToken()} is past the limit of {Limits.MaxVariable:N0}.");
            }

            if (!_values.TryAdd((int)literal))
                throw text.Error(AnswerCodes.Contradiction, ModelCollector.Contradiction((int)literal));
            text.Advance(length);
        }
    }

    private void ReadBareLine()
    {
        _line.Clear();
        while (!TextCursor.IsLineEnd(text.SkipBlanks()))
        {
            var length = text.PeekNumber(out var literal);
            if (length == 0)
                return;
            if (Math.Abs(literal) > Limits.MaxVariable)
            {
                _bareFault ??= text.Here(
                    AnswerCodes.ForeignVariable,
                    $"The variable {text.QuoteToken()} is past the limit of {Limits.MaxVariable:N0}.");
            }
            else
            {
                _line.Add((int)literal);
            }

            text.Advance(length);
        }

        foreach (var literal in _line)
        {
            if (!_bare.TryAdd(literal))
                _bareFault ??= text.Here(AnswerCodes.Contradiction, ModelCollector.Contradiction(literal));
        }
    }

    private void ReadStatusLine()
    {
        if (text.TrySkipWord("OPTIMUM"u8))
        {
            _costs.IsOptimum = true;
            Note(SolveStatus.Satisfiable);
        }
        else if (text.TrySkipWord("SOLUTIONS"u8))
        {
            text.SkipBlanks();
            if (text.PeekNumber(out var count) > 0)
                Note(count == 0 ? SolveStatus.Unsatisfiable : SolveStatus.Satisfiable);
        }
        else
        {
            Note(StatusOf(text.PeekToken())
                ?? throw text.Error(
                    AnswerCodes.Malformed,
                    $"Expected SATISFIABLE, UNSATISFIABLE or UNKNOWN after 's' but found {text.QuoteToken()}."));
        }
    }

    private void ReadOtherLine()
    {
        var token = text.PeekToken();
        if (StatusOf(token) is { } status)
        {
            text.Advance(token.Length);
            if (TextCursor.IsLineEnd(text.SkipBlanks()))
                Note(status);
        }
        else if (token.ContainsAnyInRange((byte)0, (byte)6))
        {
            throw text.Error(
                AnswerCodes.Malformed,
                $"This is binary data, not a solver's answer. Give the file that holds what the solver printed.");
        }
        else if (_status == SolveStatus.Satisfiable && _values.IsEmpty && NamedAnswerReader.IsValueLine(text))
        {
            _namedFault ??= text.Here(
                AnswerCodes.Malformed, $"This answer goes by name, so it needs the original formula. Add --original.");
        }
        else if (text.TrySkipWord("p"u8) && text.TrySkipWord("cnf"u8))
        {
            _formulaFault ??= text.Here(
                AnswerCodes.Malformed,
                $"This is a formula, not a solver's answer. Give the file that holds what the solver printed.");
        }
    }

    private void Note(SolveStatus status)
    {
        if (_status == SolveStatus.Satisfiable)
        {
            // An enumeration: a further status starts the next model or ends the list.
            _values.CloseIfOpen();
            _bare.CloseIfOpen();
        }
        else if (_status != SolveStatus.Unsatisfiable)
        {
            _status = status;
        }
        else if (status == SolveStatus.Satisfiable)
        {
            throw text.Error(
                AnswerCodes.ConflictingStatus,
                $"The answer says unsatisfiable and then satisfiable. Run the solver again, into an empty file.");
        }
    }
}
