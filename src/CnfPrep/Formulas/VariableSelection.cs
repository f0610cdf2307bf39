using System.Globalization;

namespace CnfPrep.Formulas;

/// <summary>Resolves what users write to pick variables: numbers, ranges (<c>5-9</c>), names and patterns (<c>CONFIG_*</c>).</summary>
internal sealed class VariableSelection(NameTable names, int variableCount)
{
    /// <summary>The variables of one item. A word's name selects all of its bits.</summary>
    public IEnumerable<VariableRange> Variables(string item) =>
        Numbers(item) is { } range
            ? [range]
            : Named(item).Select(literal => new VariableRange(Math.Abs(literal), Math.Abs(literal)));

    /// <summary>The literals of one item, which a leading <c>-</c> negates.</summary>
    public IEnumerable<int> Literals(string item)
    {
        // A name may itself start with a minus sign.
        if (item is ['-', _, ..] && (item[1..].All(char.IsAsciiDigit) || names.LiteralsOf(item).Length == 0))
            return Unsigned(item[1..]).Select(literal => -literal);
        return Unsigned(item);
    }

    public int Checked(int literal) =>
        literal != 0 && Math.Abs((long)literal) <= variableCount ? literal : throw OutOfRange(literal.ToString(CultureInfo.InvariantCulture));

    private IEnumerable<int> Unsigned(string item)
    {
        if (Numbers(item) is { } range)
            return Enumerable.Range(range.First, range.Last - range.First + 1);
        return names.LiteralsOf(item).Length > 0 ? [names.LiteralOf(item)] : Named(item);
    }

    private int[] Named(string item)
    {
        var exact = names.LiteralsOf(item);
        if (exact.Length > 1 && !names.Words.Any(word => word.Name == item))
            throw NameTable.AmbiguousName(item, exact);
        if (exact.Length > 0 || names.Words.Any(word => word.Name == item))
            return exact;
        if (!item.AsSpan().ContainsAny('*', '?'))
            throw NameTable.UnknownName(item);

        int[] matches = [.. names.Pairs.Where(pair => Matches(item, pair.Name)).Select(pair => pair.Literal).Distinct()];
        return matches.Length > 0
            ? matches
            : throw new CnfException(NameCodes.NoMatch, $"No name matches the pattern '{item}'. '*' stands for any text and '?' for one character, and case matters.");
    }

    private VariableRange? Numbers(string item)
    {
        var dash = item.IndexOf('-', StringComparison.Ordinal);
        var (first, last) = dash < 0 ? (item, item) : (item[..dash], item[(dash + 1)..]);
        if (!IsNumber(first) || !IsNumber(last) || (dash >= 0 && names.LiteralsOf(item).Length > 0))
            return null;
        if (int.TryParse(first, CultureInfo.InvariantCulture, out var from) && int.TryParse(last, CultureInfo.InvariantCulture, out var to)
            && from >= 1 && from <= to && to <= variableCount)
        {
            return new VariableRange(from, to);
        }

        throw OutOfRange(item);
    }

    private static bool IsNumber(string text) => text.Length > 0 && text.All(char.IsAsciiDigit);

    private CnfException OutOfRange(string item) =>
        new(NameCodes.OutOfRange, FormattableString.Invariant(
            $"'{item}' is not among the formula's variables, which run from 1 to {variableCount}. A range goes from the lower number to the higher."));

    // The framework's matcher gives backslashes a meaning, and names may hold them.
    private static bool Matches(string pattern, string name)
    {
        var (inPattern, inName, lastStar, starMatchEnd) = (0, 0, -1, 0);
        while (inName < name.Length)
        {
            if (inPattern < pattern.Length && pattern[inPattern] == '*')
                (lastStar, starMatchEnd) = (inPattern++, inName);
            else if (inPattern < pattern.Length && (pattern[inPattern] == '?' || pattern[inPattern] == name[inName]))
                (inPattern, inName) = (inPattern + 1, inName + 1);
            else if (lastStar >= 0)
                (inPattern, inName) = (lastStar + 1, ++starMatchEnd);
            else
                return false;
        }

        return !pattern.AsSpan(inPattern).ContainsAnyExcept('*');
    }
}
