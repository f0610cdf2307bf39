using System.Collections.Immutable;
using System.Text;
using Selection = System.Collections.Immutable.ImmutableSortedDictionary<string, object>;

namespace CnfPrep.Tests.Oracle;

/// <summary>A declared feature of a random shop, with its selections written out from the definitions.</summary>
internal sealed class ShopFeature(string name, ShopFeature? parent)
{
    public static Selection Nothing { get; } = ImmutableSortedDictionary.Create<string, object>(StringComparer.Ordinal);

    public string Name => name;

    public ShopFeature? Parent => parent;

    /// <summary>Boolean, Integer, Real or String.</summary>
    public string Type { get; set; } = "Boolean";

    public (int Min, int Max)? Cardinality { get; set; }

    public decimal? Weight { get; set; }

    public bool IsAbstract { get; set; }

    /// <summary>The attributes that give its range.</summary>
    public string RangeAttributes { get; set; } = "";

    /// <summary>What a typed one can hold. For a string that depends on what the constraints read.</summary>
    public List<object> Values { get; } = [];

    public List<(string Word, int Min, int Max, List<ShopFeature> Members)> Groups { get; } = [];

    public bool HasCopies => Cardinality is not null && (Groups.Count > 0 || Type != "Boolean");

    /// <summary>Its ancestors that have copies, outermost first.</summary>
    public ShopFeature[] Owners => parent is null ? [] : parent.HasCopies ? [.. parent.Owners, parent] : parent.Owners;

    public bool IsBelow(ShopFeature other) => this == other || parent?.IsBelow(other) == true;

    /// <summary>Each way to choose it, as the chosen names with true, a decimal or a string.</summary>
    public IEnumerable<Selection> Selections(string prefix = "")
    {
        var whole = prefix + name;
        if (Cardinality is not var (min, max))
            return OfOne(whole, prefix);
        return
            from count in Enumerable.Range(Math.Max(1, min), max - Math.Max(1, min) + 1)
            let copies = Enumerable.Range(1, HasCopies ? count : 0)
                .Select(copy => OfOne($"{whole}[{copy}]", $"{whole}[{copy}]."))
            from selection in Combined(copies)
            select selection.Add(whole, (decimal)count);
    }

    /// <summary>One way, without listing them. It ignores the bounds of groups.</summary>
    public Selection AnySelection(Dice dice, string prefix = "")
    {
        var whole = prefix + name;
        if (Cardinality is not var (min, max))
            return One(whole, prefix);
        var count = dice.Between(Math.Max(1, min), dice.Between(Math.Max(1, min), max));
        var copies = Enumerable.Range(1, HasCopies ? count : 0)
            .Select(copy => One($"{whole}[{copy}]", $"{whole}[{copy}]."));
        return copies.Aggregate(Nothing.Add(whole, (decimal)count), (all, copy) => all.AddRange(copy));

        Selection One(string holder, string below) =>
            Groups.SelectMany(group => group.Members).Where(_ => !dice.OneIn(3)).Aggregate(
            Nothing.Add(holder, Type == "Boolean" ? true : dice.Pick(Values)), (all, child) =>
                all.AddRange(child.AnySelection(dice, below)));
    }

    public void Write(StringBuilder text, string indent)
    {
        string[] attributes =
        [
            RangeAttributes,
            Weight is null ? "" : FormattableString.Invariant($"w {Weight}"),
            IsAbstract ? "abstract" : "",
        ];
        var cardinality = Cardinality is var (min, max) ? $" cardinality [{min}..{max}]" : "";
        text.Append(
            FormattableString.Invariant(
                $"{indent}{Type} {name}{cardinality} {{{string.Join(", ", attributes.Where(item => item != ""))}}}\n"));
        foreach (var group in Groups)
        {
            text.Append(indent + " " + group.Word + "\n");
            group.Members.ForEach(member => member.Write(text, indent + "  "));
        }
    }

    private static IEnumerable<Selection> Combined(IEnumerable<IEnumerable<Selection>> parts) => parts.Aggregate(
        Enumerable.Repeat(Nothing, 1), (all, part) =>
            all.SelectMany(_ => part, (first, second) => first.AddRange(second)));

    private IEnumerable<Selection> OfOne(string holder, string below)
    {
        var own = (Type == "Boolean" ? [true] : Values).Select(value => Nothing.Add(holder, value));
        return Combined([own, .. Groups.Select(OfGroup)]);

        IEnumerable<Selection> OfGroup((string Word, int Min, int Max, List<ShopFeature> Members) group) =>
            Combined(group.Members.Select(member =>
                group.Word == "mandatory" && member.Cardinality?.Min != 0
                    ? member.Selections(below)
                    : member.Selections(below).Append(Nothing)))
            .Where(selection => group.Members.Count(member => selection.ContainsKey(below + member.Name)) is var chosen
                && chosen >= group.Min && chosen <= group.Max);
    }
}
