namespace CnfPrep.Formulas;

/// <summary>
/// A model only knows that a string has a text which no rule knows, and makes one up. This puts the user's own texts
/// back. Texts trade places, so strings that were equal stay so, and so do those that differed.
/// </summary>
internal sealed class GivenTexts
{
    private readonly List<(int Circle, string MadeUp, string Own)> _texts = [];

    public GivenTexts(IEnumerable<Assumption> assumptions, Func<int, bool> isTrue)
    {
        foreach (var assumption in assumptions)
        {
            if (assumption is { IsOtherText: true, Valued: ({ Code: TextCode code }, string own) })
                _texts.Add((code.Circle, (string)code.Read(isTrue), own));
        }
    }

    public string For(string madeUp, TextCode code)
    {
        var related = _texts.FindAll(entry => entry.Circle == code.Circle);
        if (related.Find(entry => entry.MadeUp == madeUp).Own is { } own)
            return own;
        while (related.Find(entry => entry.Own == madeUp).MadeUp is { } freed)
            madeUp = freed;
        return madeUp;
    }
}
