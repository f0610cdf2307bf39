using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// Reads <c>c rule: TEXT</c>, which names the clauses up to the next such line. With no text, they always hold.
/// </summary>
internal sealed class RuleCommentReader(TextCursor text, string? path)
{
    private const int MaxLine = 1 << 20;

    private readonly List<RuleSpan> _spans = [];
    private readonly string? _fileName = RuleText.FileName(path);
    private Rule? _open;
    private int _firstClause;

    /// <summary>Reads the rest of a comment if it is one of these.</summary>
    public bool TryRead(int clausesSoFar)
    {
        if (!text.Peek("rule:".Length).StartsWith("rule:"u8))
            return false;
        var line = text.PeekLine(MaxLine);
        if (line.IsEmpty)
            throw text.Error(InputCodes.PastLimit, $"The rule's line is longer than the limit of {MaxLine:N0} bytes.");

        Close(clausesSoFar);
        var words = RuleText.OneLine(CommentReader.Decode(line["rule:".Length..]), MaxLine);
        var rule = words == "" ? null : RuleText.WithPlace(words) ?? new Rule(
            words, _fileName, int.CreateSaturating(text.Line));
        _open = rule is null ? null : rule with { Text = RuleText.OneLine(rule.Text) };
        _firstClause = clausesSoFar;
        return true;
    }

    public RuleTable? Rules(int clauseCount)
    {
        Close(clauseCount);
        return _spans.Count == 0 ? null : new RuleTable([.. _spans]);
    }

    private void Close(int endClause)
    {
        if (_open is not null)
            _spans.Add(new RuleSpan(_open, _firstClause, endClause));
        _open = null;
    }
}
