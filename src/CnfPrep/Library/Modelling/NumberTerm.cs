using CnfPrep.Foundation;
using CnfPrep.Translation;

namespace CnfPrep;

/// <summary>
/// An exact number that depends on the features of one <see cref="Rules"/>. It never changes, and nothing overflows. A
/// comparison is false where a side is divided by zero, and a rule that reads a feature's value applies only while that
/// feature is chosen.
/// </summary>
/// <remarks>Combining terms of different <see cref="Rules"/> throws <see cref="ArgumentException"/>.</remarks>
public sealed class NumberTerm
{
    private readonly FeatureModel? _model;
    private readonly NumberExpression _number;
    private readonly int? _feature;

    internal NumberTerm(FeatureModel? model, NumberExpression number, int? feature = null)
    {
        var isConstant = number is { Numerator.Count: 0, Denominator: null, Mentions.Items.Length: 0 };
        _model = isConstant ? null : model;
        _number = number;
        _feature = feature;
    }

    /// <summary>The feature that holds it, as the term that it is chosen.</summary>
    /// <exception cref="InvalidOperationException">It is calculated, and not a feature's own value.</exception>
    public Term Feature => _feature is { } feature
        ? Term.OfFeature(_model!, feature)
        : throw new InvalidOperationException("This number is calculated, so it is no feature.");

    /// <summary>A constant.</summary>
    public static implicit operator NumberTerm(decimal constant) =>
        new(null, NumberExpression.Of(Fraction.Of(constant)));

    /// <summary>A constant.</summary>
    public static implicit operator NumberTerm(long constant) => new(null, NumberExpression.Of(constant));

    /// <summary>The negation.</summary>
    public static NumberTerm operator -(NumberTerm number) =>
        Calculate(number, 0, (work, only, _) => work.Negate(only));

    /// <summary>The sum.</summary>
    public static NumberTerm operator +(NumberTerm left, NumberTerm right) =>
        Calculate(left, right, (work, first, second) => work.Add(first, second));

    /// <summary>The difference.</summary>
    public static NumberTerm operator -(NumberTerm left, NumberTerm right) =>
        Calculate(left, right, (work, first, second) => work.Subtract(first, second));

    /// <summary>The product.</summary>
    public static NumberTerm operator *(NumberTerm left, NumberTerm right) =>
        Calculate(left, right, (work, first, second) => work.Multiply(first, second));

    /// <summary>The exact quotient, which is not rounded.</summary>
    public static NumberTerm operator /(NumberTerm left, NumberTerm right) =>
        Calculate(left, right, (work, first, second) => work.Divide(first, second));

    /// <summary>The first is less.</summary>
    public static Term operator <(NumberTerm left, NumberTerm right) => Compare(left, Relation.Less, right);

    /// <summary>The first is greater.</summary>
    public static Term operator >(NumberTerm left, NumberTerm right) => Compare(left, Relation.Greater, right);

    /// <summary>The first is not greater.</summary>
    public static Term operator <=(NumberTerm left, NumberTerm right) => Compare(left, Relation.AtMost, right);

    /// <summary>The first is not less.</summary>
    public static Term operator >=(NumberTerm left, NumberTerm right) => Compare(left, Relation.AtLeast, right);

    /// <summary>1 where the term holds, and 0 elsewhere.</summary>
    public static NumberTerm Of(Term term)
    {
        ArgumentNullException.ThrowIfNull(term);
        return new NumberTerm(term.Owner, NumberExpression.Of(term.Condition));
    }

    /// <summary>The two are equal.</summary>
    public Term Is(NumberTerm other) => Compare(this, Relation.Equal, other);

    /// <summary>The two differ.</summary>
    public Term IsNot(NumberTerm other) => Compare(this, Relation.Unequal, other);

    /// <summary>The number rounded down.</summary>
    public NumberTerm Floor() => Calculate(this, 0, (work, only, _) => work.Floor(only));

    /// <summary>The number rounded up.</summary>
    public NumberTerm Ceiling() => Calculate(this, 0, (work, only, _) => work.Ceiling(only));

    internal static NumberTerm OfFeature(FeatureModel model, int feature)
    {
        var value = new FeatureTerms(model).Value(feature);
        return new NumberTerm(
            model, value with { Mentions = value.Mentions + Mentions.Of(MentionKind.Feature, feature) }, feature);
    }

    private static NumberTerm Calculate(
        NumberTerm left, NumberTerm right, Func<Calculator, NumberExpression, NumberExpression, NumberExpression> work)
    {
        var model = OwnerOf(left, right);
        lock (model)
            return new NumberTerm(model, work(model.Calculator, left._number, right._number));
    }

    private static Term Compare(NumberTerm left, Relation relation, NumberTerm right)
    {
        var model = OwnerOf(left, right);
        lock (model)
            return new Term(model, model.Calculator.Compare(left._number, relation, right._number));
    }

    private static FeatureModel OwnerOf(NumberTerm left, NumberTerm right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        return Term.OwnerOf(left._model, right._model);
    }
}
