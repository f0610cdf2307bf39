using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>A term with what it speaks of.</summary>
internal readonly record struct Condition(Literal Term, Mentions Mentions)
{
    public static Condition operator ~(Condition condition) => new(~condition.Term, condition.Mentions.Negated);
}

internal enum MentionKind
{
    /// <summary>A feature that is named.</summary>
    Feature,

    /// <summary>A feature whose value is read, so that the rule applies only while it is chosen.</summary>
    Value,

    /// <summary>A feature whose range is built into the term.</summary>
    Range,

    /// <summary>A group of alternatives. The term may be false though it should hold, if several are chosen.</summary>
    Group,

    /// <summary>A total. The term may turn false as that rises.</summary>
    Total,
}

/// <param name="Kind">What is meant.</param>
/// <param name="Index">Which feature, group or total.</param>
/// <param name="IsOfNegation">Whether it is said of the term's negation instead.</param>
internal readonly record struct Mention(MentionKind Kind, int Index, bool IsOfNegation = false);

/// <summary>
/// What a term speaks of. The term itself cannot tell, since equal terms are one node and constants fold away.
/// </summary>
internal readonly struct Mentions(Mention[]? items)
{
    // A circuit's gate rests on thousands, and nobody reads such a list.
    private const int MaxFeatures = 50;

    public Mention[] Items => items ?? [];

    public Mentions Negated => HasSides ? new([.. Items.Select(Opposite)]) : this;

    /// <summary>For a term that counts whether it is true or false.</summary>
    public Mentions EitherWay => HasSides ? this + Negated : this;

    private bool HasSides => items is not null && Array.Exists(items, IsSided);

    public static Mentions operator +(Mentions left, Mentions right)
    {
        if (left.Items.Length == 0 || right.Items.Length == 0)
            return left.Items.Length == 0 ? right : left;
        var features = 0;
        var both = left.Items.Union(right.Items);
        return new([.. both.Where(item => item.Kind != MentionKind.Feature || features++ < MaxFeatures)]);
    }

    public static Mentions Of(MentionKind kind, params IEnumerable<int> indexes) =>
        new([.. indexes.Select(index => new Mention(kind, index))]);

    /// <summary>The indexes of one kind that are said of the term itself, or else of its negation.</summary>
    public IEnumerable<int> Indexes(MentionKind kind, bool ofNegation = false) =>
        Items.Where(item => item.Kind == kind && item.IsOfNegation == ofNegation).Select(item => item.Index);

    private static bool IsSided(Mention item) => item.Kind is MentionKind.Group or MentionKind.Total;

    private static Mention Opposite(Mention item) =>
        IsSided(item) ? item with { IsOfNegation = !item.IsOfNegation } : item;
}
