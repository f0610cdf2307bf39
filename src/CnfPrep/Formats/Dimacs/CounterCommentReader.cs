using System.Text;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// Reads the comments that change a formula's meaning for a counter or an optimiser. One that cannot be kept gets a
/// warning.
/// </summary>
internal sealed class CounterCommentReader(TextCursor text, List<Diagnostic> warnings)
{
    /// <summary>The most bytes in a weight or a multiplier.</summary>
    public const int MaxNumberText = 1 << 20;

    private readonly List<LiteralWeight> _weights = [];
    private readonly List<string> _multipliers = [];
    private readonly HashSet<string> _dropped = [];
    private FlatList<int>? _shown;
    private FlatList<int>? _independent;
    private Diagnostic? _independentPlace;
    private string? _task;

    public bool HasUnreadLines => _dropped.Count > 0;

    /// <summary>
    /// Reads the rest of a comment if it is one of these. If it is not, the cursor stays at its first word.
    /// </summary>
    public bool TryRead(bool afterClause)
    {
        var start = text.Peek();
        if (start == 'i' && text.TrySkipWord("ind"u8))
            ReadIndependent();
        else if (start == 'p' && text.TrySkipWord("p"u8))
            ReadCompetitionLine();
        else if (start is 't' or 'M' or 'm' or 'w')
            return TryReadWholeLine(afterClause);
        else
            return false;
        return true;
    }

    /// <summary>
    /// A line pasted from a web page would pass for prose, and the count would change. The cursor is at its <c>c</c>.
    /// </summary>
    public void RefuseNoBreakSpaces()
    {
        const int Opening = 32;
        var ahead = text.Peek(Opening);
        ahead = ahead[..Math.Min(ahead.Length, Opening)];
        if (!ahead.Contains((byte)0xA0))
            return;
        var line = CommentReader.Decode(ahead).Replace("Â", "", StringComparison.Ordinal).Split('\r', '\n')[0];
        var words = line.Split([' ', '\t', '\u00A0'], StringSplitOptions.RemoveEmptyEntries);
        var isForCounter = words is [_, "MUST", "MULTIPLY", ..] or [_, "p", "show" or "weight", ..] or [_, "ind", ..]
            or [_, "t", "mc" or "pmc" or "wmc" or "pwmc"];
        if (isForCounter && line.Contains('\u00A0', StringComparison.Ordinal))
        {
            throw text.Error(
                InputCodes.UnexpectedText, $"This line for a model counter has a no-break space. Use plain spaces.");
        }
    }

    public Projection? Projection()
    {
        if (_shown is null && _independent is null)
            return null;
        var projection = new Projection(Distinct(_shown), Distinct(_independent));
        if (projection.ListsDiffer)
            warnings.Add(_independentPlace! with { IsWarning = true });
        return projection;
    }

    public CountingLines? Counting() =>
        _task is null && _weights.Count == 0 && _multipliers.Count == 0
            ? null
            : new CountingLines(_task, [.. _weights], [.. _multipliers]);

    private static int[]? Distinct(FlatList<int>? listed)
    {
        if (listed is null)
            return null;
        var variables = listed.Span;
        variables.Sort();
        var distinct = 0;
        foreach (var variable in variables)
        {
            if (distinct == 0 || variables[distinct - 1] != variable)
                variables[distinct++] = variable;
        }

        return variables[..distinct].ToArray();
    }

    private static bool IsNumber(string word) =>
        word.TrimStart('-', '+', '.') is [>= '0' and <= '9', ..] && char.IsAsciiDigit(word.TrimEnd('.')[^1]);

    private bool TryReadWholeLine(bool afterClause)
    {
        const int LongestOpening = 256;
        var ahead = text.Peek(LongestOpening);
        ahead = ahead[..Math.Min(ahead.Length, LongestOpening)];
        var lineEnd = ahead.IndexOfAny("\r\n\x1A"u8);
        var words = Encoding.Latin1.GetString(lineEnd < 0 ? ahead : ahead[..lineEnd])
            .Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        var whole = lineEnd < 0 && ahead.Length == LongestOpening && words.Length > 2 ? words[..^1] : words;
        switch (words)
        {
            case ["t", var task, ..] when task is "mc" or "pmc" or "wmc" or "pwmc" or "wpmc"
                || task.StartsWith("amc", StringComparison.Ordinal):
                _task = task;
                return true;
            case ["MUST", "MULTIPLY", "BY", _, ..]:
                _ = text.TrySkipWord("MUST"u8) && text.TrySkipWord("MULTIPLY"u8) && text.TrySkipWord("BY"u8);
                if (RestOfLine() is { } factor)
                    _multipliers.Add(factor);
                else
                    Drop("c MUST MULTIPLY BY");
                return true;

            // After the clauses, a word and literals name a bit vector.
            case [_, ..] when afterClause
                && whole.Skip(1).All(word => word != "0" && !word.Contains('.', StringComparison.Ordinal)):
                return false;

            // These list variables up to a 0, or weights in pairs. Prose such as "c max 12" does neither.
            case ["max" or "min", _, _, ..] when whole.Skip(1).All(IsNumber)
                && (whole.Length < words.Length || words[^1] == "0"):
            case ["weights" or "w", _, _, ..] when whole.Skip(1).All(IsNumber)
                && (words[0] != "w" || words[2].Contains('.', StringComparison.Ordinal)):
                Drop("c " + words[0]);
                return true;
            default:
                return false;
        }
    }

    private void ReadCompetitionLine()
    {
        if (text.TrySkipWord("show"u8))
            ReadProjection(ref _shown);
        else if (text.TrySkipWord("weight"u8))
            ReadWeight();
        else if (text.TrySkipWord("optshow"u8))
            Drop("c p optshow");
    }

    private void ReadWeight()
    {
        text.SkipBlanks();
        var length = text.PeekNumber(out var literal);
        text.Advance(length);
        if (length > 0
            && Math.Abs(literal) is > 0 and <= Limits.MaxVariable
            && _weights.Count < 2L * Limits.MaxVariable
            && RestOfLine() is { } weight)
        {
            _weights.Add(new LiteralWeight((int)literal, weight));
        }
        else if (_dropped.Add("c p weight"))
        {
            Warn(
                InputCodes.WeightsDropped,
                $"This 'c p weight' line is not carried into the output. Write it as 'c p weight LITERAL WEIGHT 0'.");
        }
    }

    private string? RestOfLine() =>
        NameQuoting.Trim(Encoding.UTF8.GetString(text.PeekLine(MaxNumberText))) is [_, ..] rest ? rest : null;

    private void Drop(string opening)
    {
        if (_dropped.Add(opening))
        {
            Warn(
                InputCodes.LineDropped,
                $"'{opening}' lines are not carried into the output,",
                "so a counter or an optimiser would give another answer for it. "
                + "Freeze all variables, and add the lines again.");
        }
    }

    private void Warn(string code, FormattableString message) =>
        warnings.Add(text.Here(code, message) with { IsWarning = true });

    private void Warn(string code, FormattableString cause, string remedy) => Warn(code, $"{cause} {remedy}");

    private void ReadIndependent()
    {
        _independentPlace ??= text.Here(
            InputCodes.ProjectionsDiffer,
            $"'c ind' lists other variables than 'c p show', which decides the count. Both stay frozen.");
        ReadProjection(ref _independent);
    }

    private void ReadProjection(ref FlatList<int>? listed)
    {
        // Without a number next, the line is prose that happens to start with the keyword.
        text.SkipBlanks();
        if (text.PeekNumber(out _) == 0)
            return;

        listed ??= new();
        while (text.SkipBlanks() != 'c' && !TextCursor.IsLineEnd(text.Peek()))
        {
            var length = text.PeekNumber(out var variable);
            if (length == 0 || variable < 0)
            {
                throw text.Error(
                    InputCodes.BadProjection,
                    $"Expected a variable but found {text.QuoteToken()}.",
                    "A projection line lists variable numbers and ends with 0.");
            }

            if (variable > Limits.MaxVariable)
            {
                throw text.Error(
                    InputCodes.PastLimit,
                    $"The variable {text.QuoteToken()} is past the limit of {Limits.MaxVariable:N0}.");
            }

            if (listed.Count == Limits.MaxVariable)
            {
                throw text.Error(
                    InputCodes.PastLimit,
                    $"The projection lists more than the limit of {Limits.MaxVariable:N0} variables.");
            }

            text.Advance(length);
            if (variable != 0)
                listed.Add((int)variable);
        }
    }
}
