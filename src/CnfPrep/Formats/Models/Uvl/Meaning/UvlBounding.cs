using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// Finds bounds that a constraint puts on one number while that is chosen, by interval arithmetic. They may be wider
/// than the truth and are never narrower, so no product is lost by coding the number within them.
/// </summary>
/// <param name="tree">The declared features.</param>
/// <param name="number">The number; or a string, whose length is then meant.</param>
/// <param name="snap">
/// The nearest value on its grid at or above another, or strictly above. A sign of -1 looks below.
/// </param>
/// <param name="boundsOf">What is known of the other numbers.</param>
internal sealed class UvlBounding(
    UvlTree tree, int number, Func<Fraction, int, bool, Fraction> snap, Func<int, Bounds> boundsOf)
{
    private static readonly Known Unknown = new(Bounds.All, Bounds.All, Fraction.Zero, Bounds.All);

    public Bounds Within(UvlStatement statement)
    {
        // A constraint says nothing where another value that it reads is missing, or a copy that it holds for.
        var needed = statement.Values.Where(value => tree[value].Type != FeatureType.Boolean).Concat(statement.Owners);
        if (!needed.All(other => tree.Implies(number, other)))
            return Bounds.All;

        var stack = new Stack<Known>();
        foreach (var step in statement.Steps)
        {
            var right = step.OperandCount > 0 ? stack.Pop() : Unknown;
            var left = step.OperandCount > 1 ? stack.Pop() : Unknown;
            var known = step.OperandCount == 0 ? OfOperand(step, statement.Names) : Apply(step, left, right);
            stack.Push(known.IsSmall ? known : Unknown);
        }

        return stack.Pop().IfTrue;
    }

    private static Known Amount(Fraction factor, Bounds rest) => Unknown with { Factor = factor, Rest = rest };

    private static Known Scaled(Known known, Fraction by) => Amount(known.Factor * by, known.Rest * by);

    private static Known Plus(Known left, Known right) => Amount(left.Factor + right.Factor, left.Rest + right.Rest);

    private static Known Not(Known known) => Unknown with { IfTrue = known.IfFalse, IfFalse = known.IfTrue };

    private static Known And(Known left, Known right) =>
        Unknown with { IfTrue = left.IfTrue & right.IfTrue, IfFalse = left.IfFalse | right.IfFalse };

    private static Known Or(Known left, Known right) => Not(And(Not(left), Not(right)));

    private Known OfOperand(UvlStep step, UvlNames names)
    {
        if (step.Operation == UvlOperation.Number)
            return Amount(0, Bounds.Of(names.File.NumberOf(step)));
        if (step.Operation != UvlOperation.Reference)
            return Unknown;

        var (feature, attribute) = names.ReferenceOf(step);
        var declared = tree[feature];
        var isChosen = tree.Implies(number, feature);
        var presence = new Bounds(isChosen ? 1 : 0, declared.Cardinality is null ? 1 : null);
        if (attribute is not null)
            return declared.Attributes.Named(attribute)?.Exact is { } value ? Amount(0, presence * value) : Unknown;

        var amount = feature == number ? Amount(1, Bounds.Of(0))
            : declared.Type == FeatureType.String ? Unknown
            : declared.Type != FeatureType.Boolean ? Amount(0, boundsOf(feature))
            : declared.IsNumber ? Amount(0, presence with { High = boundsOf(feature).High })
            : Amount(0, presence);
        return isChosen ? amount with { IfFalse = Bounds.None } : amount;
    }

    private Known Apply(UvlStep step, Known left, Known right) => step.Operation switch
    {
        UvlOperation.Not => Not(right),
        UvlOperation.And => And(left, right),
        UvlOperation.Or => Or(left, right),
        UvlOperation.Implies => Or(Not(left), right),
        UvlOperation.Iff => Or(And(left, right), And(Not(left), Not(right))),
        UvlOperation.Less => Below(left, right, isStrict: true),
        UvlOperation.AtMost => Below(left, right, isStrict: false),
        UvlOperation.Greater => Below(right, left, isStrict: true),
        UvlOperation.AtLeast => Below(right, left, isStrict: false),
        UvlOperation.Equal => Equal(left, right),
        UvlOperation.Unequal => Not(Equal(left, right)),
        UvlOperation.Add => Plus(left, right),
        UvlOperation.Subtract => Plus(left, Scaled(right, -1)),
        UvlOperation.Negate => Scaled(right, -1),
        UvlOperation.Length => right,
        UvlOperation.Floor => Plus(right, Amount(0, new Bounds(-1, 0))),
        UvlOperation.Ceiling => Plus(right, Amount(0, new Bounds(0, 1))),
        UvlOperation.Multiply when left.Constant is { Sign: not 0 } factor => Scaled(right, factor),
        UvlOperation.Multiply when right.Constant is { Sign: not 0 } factor => Scaled(left, factor),
        UvlOperation.Multiply when left.IsBounded && right.IsBounded => Amount(0, left.Rest * right.Rest),
        UvlOperation.Divide when right.Constant is { Sign: not 0 } divisor => Scaled(left, 1 / divisor),
        _ => Unknown,
    };

    private Known Equal(Known left, Known right) =>
        And(Below(left, right, isStrict: false), Below(right, left, isStrict: false));

    private Known Below(Known left, Known right, bool isStrict)
    {
        var difference = Plus(left, Scaled(right, -1));
        return Unknown with
        {
            IfTrue = Negative(difference, isStrict),
            IfFalse = Negative(Scaled(difference, -1), !isStrict),
        };
    }

    /// <summary>The values for which an amount can be negative, or unless that is strict, zero.</summary>
    private Bounds Negative(Known amount, bool isStrict)
    {
        if (amount.Factor.Sign == 0 || amount.Rest.Low is not { } least)
            return Bounds.All;
        var limit = snap(-least / amount.Factor, -amount.Factor.Sign, isStrict);
        return amount.Factor.Sign > 0 ? new Bounds(null, limit) : new Bounds(limit, null);
    }

    /// <summary>
    /// As a condition, the number's values where it is true and where it is false. As an amount, a multiple of the
    /// number and a rest.
    /// </summary>
    private readonly record struct Known(Bounds IfTrue, Bounds IfFalse, Fraction Factor, Bounds Rest)
    {
        public Fraction? Constant => Factor.Sign == 0 ? Rest.Only : null;

        public bool IsBounded => Factor.Sign == 0 && Rest is (not null, not null);

        public bool IsSmall =>
            Math.Max(Factor.BitLength, Math.Max(Rest.Low?.BitLength ?? 0, Rest.High?.BitLength ?? 0))
                <= ModelLimits.MaxNumberBits;
    }
}
