using System.Globalization;
using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Formulas;

/// <summary>
/// The one place where a user's word becomes variables, and a variable a word. A word may be a name, a name in quotes,
/// a number or a range, with or without <c>var:</c> before it; a leading minus negates. A name can look like any of
/// these, so all readings are tried and must agree. Only a word with no reading is taken as a pattern.
/// </summary>
/// <param name="names">The formula's names.</param>
/// <param name="variableCount">The formula's last variable.</param>
/// <param name="maxNumber">A higher number that may be given, where no name fits.</param>
internal sealed class VariableWords(NameTable names, int variableCount, int maxNumber = 0)
{
    private const string NumberMark = "var:";
    private const int MaxFaultsShown = 100;

    public NameTable Names => names;

    private int MaxNumber => Math.Max(variableCount, maxNumber);

    /// <summary>The variables of words that have no sign. An error names every word that has none.</summary>
    public List<VariableRange> VariablesOfAll(IEnumerable<string> words) => ResolveAll(words, Variables);

    /// <summary>Joins what each item stands for. If some are wrong, one error has the messages of all.</summary>
    public static List<TValue> ResolveAll<TWord, TValue>(
        IEnumerable<TWord> words, Func<TWord, IEnumerable<TValue>> resolve)
    {
        var values = new List<TValue>();
        var faults = new List<Diagnostic>();
        foreach (var word in words.TakeWhile(_ => faults.Count < MaxFaultsShown))
        {
            try
            {
                values.AddRange(resolve(word));
            }
            catch (CnfException fault)
            {
                faults.Add(fault.Diagnostic);
            }
        }

        if (faults.Count == 0)
            return values;
        var more = faults.Count == MaxFaultsShown ? " There may be more." : "";
        var messages = faults.Select(fault => fault.Message).Distinct();
        throw new CnfException(faults[0] with { Message = string.Join(' ', messages) + more });
    }

    /// <summary>The variables of a word that has no sign. The name of a bit vector selects all its bits.</summary>
    public IEnumerable<VariableRange> Variables(string word)
    {
        var reading = Agreed(word, Readings(word, isSigned: false), Math.Abs);
        if (reading is null)
            return Matching(word).Select(VariableRange.Of);
        if (reading.Name is not { } name)
            return [reading.Range];
        if (names.Tree?.NodeCalled(name) is { Code: { } code } feature)
            return code.Variables.Prepend(feature.Variable).Select(VariableRange.Of);
        return names.IsWord(name)
            ? names.LiteralsOf(name).Select(VariableRange.Of)
            : [VariableRange.Of(OnlyLiteral(name))];
    }

    /// <summary>The literals of a word, which a leading minus negates.</summary>
    public IEnumerable<int> Literals(string word)
    {
        if (Agreed(word, Readings(word, isSigned: true), literal => literal) is { } reading)
            return reading.Name is { } name ? [reading.Sign * OnlyLiteral(name)] : LiteralsOf(reading);
        return word is ['-', _, ..] ? Matching(word[1..]).Select(literal => -literal) : Matching(word);
    }

    /// <summary>
    /// The one literal that a key stands for. Where only names are expected, a name goes before other readings.
    /// </summary>
    public int LiteralOfKey(string key) => names.Has(key) ? OnlyLiteral(key) : LiteralOfWord(key);

    /// <summary>The one literal that a word stands for.</summary>
    public int LiteralOfWord(string word) =>
        HasReading(word, isSigned: true) && Literals(word).Take(2).ToArray() is [var literal]
            ? literal
            : throw Unknown(word);

    public int Checked(int literal) =>
        literal != 0 && Math.Abs((long)literal) <= variableCount ? literal : throw OutOfRange(Invariant($"{literal}"));

    public bool HasReading(string word, bool isSigned) => Readings(word, isSigned).Count > 0;

    /// <summary>
    /// A word for a literal that reads back as that literal: by name if possible, and as plain as possible.
    /// </summary>
    public string Describe(int literal) =>
        (literal < 0 ? "-" : "") + Spell(Math.Abs(literal), names.NameOf(Math.Abs(literal)));

    /// <summary>
    /// A word that reads back as the variable, with or without a minus before it, alone or as a list.
    /// </summary>
    public string Spell(int variable, string? name)
    {
        if (name is not null && IsPlainName(name, variable))
            return name;
        var number = Invariant($"{variable}");
        if (names.MaxVariable == 0)
            return number;
        string[] plain = name is null ? [number] : [name, NameQuoting.Quote(name), number];
        return Array.Find(plain, word => StandsFor(word, variable)) ?? Marked(variable);
    }

    /// <summary>
    /// The same meaning in a form that cannot be taken for part of a name, for a word that has a reading.
    /// </summary>
    public string Explicit(string word, bool isSigned) =>
        Readings(word, isSigned) is [var reading, ..] ? Explicit(reading) : word;

    private static VariableRange? RangeOf(string text, int highest)
    {
        if (Bounds(text) is not (var first, var last))
            return null;
        var fits =
            int.TryParse(first, CultureInfo.InvariantCulture, out var from) & int.TryParse(
                last, CultureInfo.InvariantCulture, out var to);
        return fits && from >= 1 && from <= to && to <= highest ? new VariableRange(from, to) : null;
    }

    private static (string First, string Last)? Bounds(string text)
    {
        var digits = text.StartsWith(NumberMark, StringComparison.Ordinal) ? text[NumberMark.Length..] : text;
        var dash = digits.IndexOf('-', StringComparison.Ordinal);
        var (first, last) = dash < 0 ? (digits, digits) : (digits[..dash], digits[(dash + 1)..]);
        return IsNumber(first) && IsNumber(last) ? (first, last) : null;

        static bool IsNumber(string part) => part.Length > 0 && !part.AsSpan().ContainsAnyExceptInRange('0', '9');
    }

    private List<Reading> Readings(string word, bool isSigned)
    {
        var readings = new List<Reading>();
        Add(word, sign: 1);
        if (isSigned && word is ['-', _, ..])
            Add(word[1..], sign: -1);
        return readings;

        void Add(string text, int sign)
        {
            if (names.Has(text))
                readings.Add(new Reading(sign, text, default));
            if (names.Unquoted(text) is { } quoted)
                readings.Add(new Reading(sign, quoted, default));
            if (RangeOf(text, variableCount) is { } range)
                readings.Add(new Reading(sign, null, range));
        }
    }

    private IEnumerable<int> LiteralsOf(Reading reading) =>
        (reading.Name is { } name ? names.LiteralsOf(name) : reading.Range.Variables).Select(
            literal => reading.Sign * literal);

    private Reading? Agreed(string word, List<Reading> readings, Func<int, int> whatCounts)
    {
        if (readings.Skip(1).All(
            other => LiteralsOf(other).Select(whatCounts).SequenceEqual(LiteralsOf(readings[0]).Select(whatCounts))))
        {
            return readings.FirstOrDefault();
        }

        if (readings.FindAll(reading => !IsOfHelpers(reading)) is [var only])
            return only;
        var ways = readings.Select(reading => $"For {reading.Meaning(names.Noun)}, write {Explicit(reading)}.");
        throw new CnfException(
            NameCodes.SeveralReadings, $"'{word}' can be read in more than one way. {string.Join(' ', ways)}");
    }

    private bool IsOfHelpers(Reading reading) =>
        names.AreFeatures && reading.Name is null && names.NameOf(reading.Range.Last) is null;

    // Nearly every name is such, and trying all its readings would be most of a large model's first click.
    private bool IsPlainName(string name, int variable) =>
        !names.HasLeadingMinus
        && name is [(>= 'A' and <= 'Z') or (>= 'a' and <= 'z') or '_', ..]
        && !char.IsWhiteSpace(name[^1])
        && !name.AsSpan().ContainsAny(',', ':')
        && names.LiteralsOf(name) is [var only] && only == variable;

    private bool StandsFor(string word, int variable) =>
        IsOnly(word, variable) && IsOnly("-" + word, -variable)
            && WordList.IsOneWord(word, this) && WordList.IsOneWord("-" + word, this);

    private bool IsOnly(string word, int literal)
    {
        var readings = Readings(word, isSigned: true);
        if (readings.Count == 0)
            return Math.Abs(literal) > variableCount;
        return readings.TrueForAll(reading => LiteralsOf(reading).SequenceEqual([literal]));
    }

    // Leading zeros give endless spellings, so one of them is no name.
    private string Marked(int variable)
    {
        var digits = Invariant($"{variable}");
        while (!StandsFor(NumberMark + digits, variable))
            digits = "0" + digits;
        return NumberMark + digits;
    }

    private string Explicit(Reading reading)
    {
        var sign = reading.Sign < 0 ? "-" : "";
        if (reading is { Name: null, Range: var (first, last) })
            return sign + (first == last ? Marked(first) : Invariant($"{NumberMark}{first}-{last}"));
        var quoted = NameQuoting.Quote(reading.Name);
        if (names.LiteralsOf(reading.Name) is [var variable] && variable > 0 && !StandsFor(quoted, variable))
            return sign + Marked(variable);
        return sign + quoted;
    }

    private int OnlyLiteral(string name) => names.LiteralsOf(name) switch
    {
        [var literal] => literal,
        [] => throw new CnfException(NameCodes.NoMatch, $"The bit vector '{name}' is constant, so it has no variable."),
        var several => throw new CnfException(
            NameCodes.Ambiguous,
            $"The name '{name}' belongs to several variables: "
            + $"{string.Join(", ", several.Select(literal => Spell(Math.Abs(literal), null)))}. "
            + "Use one of the numbers."),
    };

    /// <summary>What is left for a word that has no reading.</summary>
    private IEnumerable<int> Matching(string word)
    {
        if (Bounds(word) is not null)
            return RangeOf(word, MaxNumber)?.Variables ?? throw OutOfRange(word);
        if (!NamePattern.IsPattern(word) || NameQuoting.Unquote(word) is not null)
            throw Unknown(word);

        int[] matches =
        [
            .. names.Pairs.Where(pair => NamePattern.Matches(word, pair.Name)).Select(pair => pair.Literal).Distinct(),
        ];
        return matches.Length > 0
            ? matches
            : throw new CnfException(
                NameCodes.NoMatch,
                $"No name matches the pattern '{word}'. "
                + "'*' stands for any text and '?' for one character, and case matters.");
    }

    private CnfException Unknown(string word) => names.Unknown(NameQuoting.Unquote(word) ?? word);

    private CnfException OutOfRange(string word) => new(
        NameCodes.OutOfRange,
        names.AreFeatures
            ? $"No feature has the name or the number '{word}'.{names.SuggestionFor(word)}"
            : Invariant($"'{word}' is not among the formula's variables, which run from 1 to {MaxNumber}. ")
                + "A range goes from the lower number to the higher.");

    /// <summary>One way to take a word: as a name, or else as a range of numbers.</summary>
    private sealed record Reading(int Sign, string? Name, VariableRange Range)
    {
        public string Meaning(string noun) => (Sign < 0 ? "the negation of " : "") + (Name, Range) switch
        {
            ({ } name, _) => $"the name '{name}'",
            (_, var (first, last)) when first < last => Invariant($"the {noun}s {first} to {last}"),
            _ => Invariant($"{noun} number {Range.First}"),
        };
    }
}
