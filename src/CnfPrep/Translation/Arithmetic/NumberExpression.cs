using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Translation;

/// <summary>An exact number that depends on terms: one sum, or one over another.</summary>
internal sealed record NumberExpression(LinearSum Numerator)
{
    /// <summary>Null for 1.</summary>
    public LinearSum? Denominator { get; init; }

    /// <summary>False where something in it is divided by zero.</summary>
    public Literal IsDefined { get; init; } = TermGraph.True;

    public Mentions Mentions { get; init; }

    public static NumberExpression Of(Fraction constant) => new(new LinearSum(constant));

    /// <summary>1 where the condition holds, and 0 elsewhere.</summary>
    public static NumberExpression Of(Condition condition) =>
        new(new LinearSum(0, [(Fraction.One, condition.Term)])) { Mentions = condition.Mentions.EitherWay };
}

internal enum Relation
{
    Equal,
    Unequal,
    Less,
    Greater,
    AtMost,
    AtLeast,
}
