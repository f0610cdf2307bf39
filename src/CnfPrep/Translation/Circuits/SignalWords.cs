using System.Globalization;
using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Translation;

/// <summary>The words by which users refer to a design's signals and properties.</summary>
internal static class SignalWords
{
    public static List<string> Split(IEnumerable<WordList> lists) =>
        [.. lists.SelectMany(list => NameQuoting.Split(list.Text, mark => mark == ','))];

    /// <summary>
    /// Those items that a name or a pattern stands for, in their own order. Each word must match one.
    /// </summary>
    public static T[] Matching<T>(T[] items, Func<T, string[]> namesOf, IEnumerable<WordList> lists, string noun)
    {
        var matched = new HashSet<T>();
        foreach (var word in Split(lists))
        {
            var name = NameQuoting.Unquote(word) ?? word;
            var found = Array.FindAll(items, item => namesOf(item).Contains(name));
            if (found is [] && name == word)
                found = Array.FindAll(items, item => namesOf(item).Any(own => NamePattern.Matches(word, own)));
            matched.UnionWith(found is [] ? throw Unknown(noun, name, items.SelectMany(namesOf)) : found);
        }

        return Array.FindAll(items, matched.Contains);
    }

    /// <summary>
    /// The design with a constraint for each word, such as <c>-rst</c>, <c>mode=3</c> or <c>rst@0</c>.
    /// </summary>
    public static Design Assume(Design design, IEnumerable<WordList> lists)
    {
        var gates = new AddedGates(design.FirstGate, design.Gates);
        var constraints = new List<DesignConstraint>(design.Constraints);
        foreach (var word in Split(lists))
        {
            var (target, value) = TargetAndValue(design, word);
            var (signal, step) = SignalAndStep(design, target);
            if (value is null ? signal.Bits.Length > 1 : value >> signal.Bits.Length > BigInteger.Zero)
                throw WrongValue(word, $"{signal.Label} has {Prose.Counted(signal.Bits.Length, "bit")}");
            var wanted = value ?? (target == word ? 1 : 0);
            var steps = signal.InitialBits is null || step is not null
                ? [step]
                : Enumerable.Range(0, design.Depth).Select(each => (int?)each);
            foreach (var each in steps)
            {
                var bits = signal.BitsIn(each ?? 1).Select((bit, place) => bit.NegatedIf((wanted >> place).IsEven));
                constraints.Add(new DesignConstraint(word, gates.All(bits), each));
            }
        }

        return design with { Gates = gates.ToArray(), Constraints = [.. constraints] };
    }

    private static (string Target, BigInteger? Value) TargetAndValue(Design design, string word)
    {
        if (Find(design, word) is not null)
            return (word, null);
        if (NameQuoting.Split(word, mark => mark == '=') is not [var target, var numeral])
            return (word.StartsWith('-') ? word[1..] : word, null);
        if (target is [.., '<' or '>' or '!'])
            throw WrongValue(word, "a signal can only be given one value. Write an 'assume' in the design instead");
        if (numeral.Split('@') is [var number, var step])
            throw WrongValue(word, $"the step goes before the value, as in {target}@{step}={number}");
        var (digits, style) = numeral switch
        {
            ['0', 'x', _, ..] => (numeral[2..], NumberStyles.AllowHexSpecifier),
            ['0', 'b', _, ..] => (numeral[2..], NumberStyles.AllowBinarySpecifier),
            _ => (numeral, NumberStyles.None),
        };
        return BigInteger.TryParse("0" + digits, style, CultureInfo.InvariantCulture, out var value)
            ? (target, value)
            : throw WrongValue(word, "a value is written like 13, 0x0d or 0b1101");
    }

    private static (Signal Signal, int? Step) SignalAndStep(Design design, string target)
    {
        if (Find(design, target) is { } always)
            return (always, null);
        var mark = target.LastIndexOf('@');
        var hasStep =
            int.TryParse(target.AsSpan(mark + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var step);
        var name = mark > 0 && hasStep ? target[..mark] : target;
        var signal = Find(design, name) ?? throw Unknown("signal", name, design.Signals.Select(known => known.Label));
        return step < design.Depth
            ? (signal, step)
            : throw WrongValue(target, FormattableString.Invariant($"the last step is {design.Depth - 1}"));
    }

    private static Signal? Find(Design design, string word)
    {
        var name = NameQuoting.Unquote(word) ?? word;
        if (Array.Find(design.Signals, signal => signal.Label == name) is { } labelled)
            return labelled;
        if (Array.FindAll(design.Signals, signal => signal.Name == name) is [{ LowestIndex: 0 } only])
            return only;
        var (stem, index) = SignalTable.Split(name);
        var holder = design.Signals.FirstOrDefault(
            at => at.Name == stem && index >= at.LowestIndex && index < at.LowestIndex + at.Bits.Length);
        if (holder is null)
            return null;
        var position = index!.Value - holder.LowestIndex!.Value;
        return new Signal(stem, holder.Kind, [holder.Bits[position]], index)
        {
            InitialBits = holder.InitialBits is { } initial ? [initial[position]] : null,
        };
    }

    private static CnfException WrongValue(string word, string cause) =>
        new(NameCodes.WrongKindOfValue, $"'{word}' cannot be assumed: {cause}.");

    private static CnfException Unknown(string noun, string name, IEnumerable<string> known) =>
        new(NameCodes.NoMatch, $"No {noun} is called '{name}'.{NearestWords.Suggestion(name, known)}");
}
