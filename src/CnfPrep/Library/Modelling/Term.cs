using CnfPrep.Formulas;
using CnfPrep.Translation;

namespace CnfPrep;

/// <summary>
/// A statement about the variables of one <see cref="Rules"/>. It never changes, and holds only once it is required.
/// </summary>
/// <remarks>Combining terms of different <see cref="Rules"/> throws <see cref="ArgumentException"/>.</remarks>
public sealed class Term
{
    internal Term(FeatureModel? model, Condition condition)
    {
        Owner = TermGraph.IsConstant(condition.Term) && condition.Mentions.Items.Length == 0 ? null : model;
        Condition = condition;
    }

    /// <summary>The term that always holds.</summary>
    public static Term True { get; } = new(null, new Condition(TermGraph.True, default));

    /// <summary>The term that never holds.</summary>
    public static Term False { get; } = new(null, new Condition(TermGraph.False, default));

    /// <summary>Null for a constant, which fits any rules.</summary>
    internal FeatureModel? Owner { get; }

    internal Condition Condition { get; }

    /// <summary>The index of the feature that it is; or null.</summary>
    internal int? Feature { get; private init; }

    /// <summary>Not.</summary>
    public static Term operator !(Term term) =>
        new((term ?? throw new ArgumentNullException(nameof(term))).Owner, ~term.Condition);

    /// <summary>And.</summary>
    public static Term operator &(Term left, Term right) => All(left, right);

    /// <summary>Or.</summary>
    public static Term operator |(Term left, Term right) => Any(left, right);

    /// <summary>One of the two, but not both.</summary>
    public static Term operator ^(Term left, Term right) =>
        Build([left, right], (graph, operands) => graph.Xor(operands[0], operands[1]), isMonotone: false);

    /// <summary>All of the terms hold.</summary>
    public static Term All(params IEnumerable<Term> terms) => Build(terms, (graph, operands) => graph.And(operands));

    /// <summary>At least one of the terms holds.</summary>
    public static Term Any(params IEnumerable<Term> terms) => Build(terms, (graph, operands) => graph.Or(operands));

    /// <summary>The second term where the first holds, and the third elsewhere.</summary>
    public static Term If(Term condition, Term then, Term otherwise) =>
        Build(
            [condition, then, otherwise],
            (graph, operands) => graph.Choice(operands[0], operands[1], operands[2]),
            isMonotone: false);

    /// <summary>At most so many of the terms hold. One that is listed twice counts twice.</summary>
    public static Term AtMost(int count, params IEnumerable<Term> terms) => AtMost(count, Counted(terms));

    /// <summary>At least so many of the terms hold.</summary>
    public static Term AtLeast(int count, params IEnumerable<Term> terms) => AtLeast(count, Counted(terms));

    /// <summary>Exactly so many of the terms hold.</summary>
    public static Term Exactly(int count, params IEnumerable<Term> terms) => Exactly(count, Counted(terms));

    /// <summary>The weights of the terms that hold add up to at most the bound. Weights may be negative.</summary>
    public static Term AtMost(long bound, params IEnumerable<(long Weight, Term Term)> sum) =>
        Compare(sum, (graph, addends) => WeightedSum.AtMost(graph, bound, addends));

    /// <summary>The weights of the terms that hold add up to at least the bound.</summary>
    public static Term AtLeast(long bound, params IEnumerable<(long Weight, Term Term)> sum) =>
        Compare(sum, (graph, addends) => WeightedSum.AtLeast(graph, bound, addends));

    /// <summary>The weights of the terms that hold add up to exactly the value.</summary>
    public static Term Exactly(long value, params IEnumerable<(long Weight, Term Term)> sum) =>
        Compare(sum, (graph, addends) => WeightedSum.Exactly(graph, value, addends));

    /// <summary>If this holds, so does the other.</summary>
    public Term Implies(Term other) => Any(!this, other);

    /// <summary>Both hold, or neither.</summary>
    public Term Iff(Term other) => !(this ^ other);

    internal static Term OfFeature(FeatureModel model, int feature) =>
        new(model, new Condition(model.TermOf(feature), Mentions.Of(MentionKind.Feature, feature)))
        {
            Feature = feature,
        };

    /// <summary>The one model of several terms. Constants alone get one of their own.</summary>
    internal static FeatureModel OwnerOf(params ReadOnlySpan<FeatureModel?> owners)
    {
        FeatureModel? common = null;
        foreach (var owner in owners)
        {
            if (owner is not null && owner != (common ??= owner))
                throw new ArgumentException("The term belongs to other Rules.");
        }

        return common ?? new FeatureModel();
    }

    internal Condition In(FeatureModel model)
    {
        _ = OwnerOf(model, Owner);
        return Condition;
    }

    private static IEnumerable<(long, Term)> Counted(IEnumerable<Term> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        return terms.Select(term => (1L, term));
    }

    private static Term Compare(IEnumerable<(long Weight, Term Term)> sum, Func<TermGraph, Addend[], Condition> compare)
    {
        ArgumentNullException.ThrowIfNull(sum);
        (long Weight, Term Term)[] parts = [.. sum];
        return Combine(
            parts.Select(part => part.Term),
            (graph, operands) => compare(
                graph, [.. parts.Zip(operands, (part, operand) => new Addend(part.Weight, operand))]),
            isMonotone: false);
    }

    private static Term Build(
        IEnumerable<Term> terms, Func<TermGraph, Literal[], Literal> build, bool isMonotone = true) =>
        Combine(terms, (graph, operands) => new Condition(build(graph, operands), default), isMonotone);

    private static Term Combine(IEnumerable<Term> terms, Func<TermGraph, Literal[], Condition> build, bool isMonotone)
    {
        ArgumentNullException.ThrowIfNull(terms);
        Term[] operands = [.. terms];
        if (Array.Exists(operands, term => term is null))
            throw new ArgumentNullException(nameof(terms), "A term is null.");
        var model = OwnerOf(Array.ConvertAll(operands, term => term.Owner));
        var mentions = operands.Aggregate(default(Mentions), (all, term) => all + term.Condition.Mentions);
        lock (model)
        {
            var built = build(model.Graph, Array.ConvertAll(operands, term => term.Condition.Term));
            return new Term(
                model, built with { Mentions = (isMonotone ? mentions : mentions.EitherWay) + built.Mentions });
        }
    }
}
