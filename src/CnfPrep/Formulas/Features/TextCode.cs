namespace CnfPrep.Formulas;

/// <summary>
/// A string as one of the texts that the rules know, or as another. Of another text the rules can tell only its length,
/// and whether the strings that it is compared with have it too.
/// </summary>
/// <param name="Known">The texts that it is compared with.</param>
/// <param name="Bits">An index into those, in binary. The index after the last stands for any other text.</param>
/// <param name="Length">That of another text, where a rule reads it.</param>
/// <param name="Position">Its place among the strings that are compared with each other.</param>
/// <param name="Sameness">For each of those before it, the variable that says that both have one other text.</param>
internal sealed record TextCode(
    string[] Known, int[] Bits, NumberCode? Length, int Position, int[] Sameness) : ValueCode
{
    private const string Other = "other";

    /// <summary>The first variable of the first string that it is compared with, which tells such sets apart.</summary>
    public required int Circle { get; init; }

    public override IEnumerable<int> Variables => [.. Bits, .. Length?.Bits ?? [], .. Sameness];

    public int[] OtherLiterals => Spelt(Bits, Known.Length);

    public static int LengthOf(string text) => text.EnumerateRunes().Count();

    public bool IsKnown(string text) => Array.IndexOf(Known, text) >= 0;

    /// <summary>
    /// For another text it makes one up that has the right length, and is the same where it has to be.
    /// </summary>
    public override object Read(Func<int, bool> isTrue)
    {
        var index = NumberIn(Bits, isTrue);
        if (index < Known.Length)
            return Known[index];

        var twin = Array.FindIndex(Sameness, variable => isTrue(variable));
        var length = (int?)(decimal?)Length?.Read(isTrue);
        var unknown = Enumerable.Range(0, int.MaxValue).Select(Invented).Where(text => !IsKnown(text));
        return unknown.ElementAt(twin < 0 ? Position : twin);

        string Invented(int number) =>
            length is { } letters ? new string((char)(number < 26 ? 'a' + number : 'ā' + number), letters)
            : number == 0 ? Other
            : FormattableString.Invariant($"{Other} {number + 1}");
    }

    public override int[]? LiteralsOf(object value)
    {
        var text = (string)value;
        if (IsKnown(text))
            return Spelt(Bits, Array.IndexOf(Known, text));
        if (Length is null)
            return OtherLiterals;
        return Length.LiteralsOf((decimal)LengthOf(text)) is { } length ? [.. OtherLiterals, .. length] : null;
    }

    public override ValueCode Renumbered(Func<int, int> newVariable) => this with
    {
        Bits = [.. Bits.Select(newVariable)],
        Length = Length?.Renumbered(newVariable),
        Sameness = [.. Sameness.Select(newVariable)],
        Circle = newVariable(Circle),
    };
}
