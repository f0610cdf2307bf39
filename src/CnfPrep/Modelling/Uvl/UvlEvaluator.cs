using CnfPrep.Formulas;

namespace CnfPrep.Modelling;

/// <summary>Turns the steps of a constraint into a term.</summary>
internal sealed class UvlEvaluator(FeatureModel model, UvlNames names, LinearArithmetic arithmetic)
{
    private readonly Stack<Value> _values = [];

    private TermGraph Graph => model.Graph;

    public Literal Evaluate(UvlConstraint constraint, UvlScope scope)
    {
        for (var index = constraint.FirstStep; index < constraint.EndStep; index++)
            _values.Push(Apply(scope.File.Steps[index], scope));
        return TermOf(_values.Pop());
    }

    private static Literal TermOf(Value value) => value.Term.IsNone
        ? throw value.Place.Error(ModelCodes.Syntax, $"This is a number, where something true or false is needed. Compare it, as in 'sum(price) <= 900'.")
        : value.Term;

    // A feature counts as 1 when it is chosen.
    private static LinearSum SumOf(Value value) =>
        value.Sum ?? (value.IsFeature
            ? new LinearSum { Addends = { (Fraction.One, value.Term) } }
            : throw value.Place.Error(ModelCodes.Syntax, $"This is true or false, where a number is needed."));

    private Value Apply(UvlStep step, UvlScope scope)
    {
        var place = step.Place;
        switch (step.Operation)
        {
            case UvlOperation.Reference:
                return names.FindFeature(step.Word, scope) is { } feature
                    ? new Value(model.TermOf(feature), null, place) { IsFeature = true }
                    : Value.Of(names.Attribute(step, scope), place);
            case UvlOperation.Number:
                return Value.Of(new LinearSum { Constant = Fraction.Parse(step.Word, place) }, place);
            case UvlOperation.Sum:
                return Value.Of(names.Sum(step, scope), place);
            case UvlOperation.Not:
                return new Value(~TermOf(_values.Pop()), null, place);
            case UvlOperation.Negate:
                return Value.Of(arithmetic.Negate(SumOf(_values.Pop()), place), place);
        }

        var right = _values.Pop();
        var left = _values.Pop();
        return step.Operation switch
        {
            <= UvlOperation.And => new Value(Connect(step.Operation, TermOf(left), TermOf(right)), null, left.Place),
            <= UvlOperation.AtLeast => new Value(arithmetic.Compare(step.Operation, SumOf(left), SumOf(right), place), null, left.Place),
            _ => Value.Of(Calculate(step.Operation, SumOf(left), SumOf(right), place), left.Place),
        };
    }

    private Literal Connect(UvlOperation operation, Literal left, Literal right) => operation switch
    {
        UvlOperation.Iff => Graph.Iff(left, right),
        UvlOperation.Implies => Graph.Implies(left, right),
        UvlOperation.Or => Graph.Or(left, right),
        _ => Graph.And(left, right),
    };

    private LinearSum Calculate(UvlOperation operation, LinearSum left, LinearSum right, Place place) => operation switch
    {
        UvlOperation.Add => arithmetic.Add(left, right, place),
        UvlOperation.Subtract => arithmetic.Add(left, arithmetic.Negate(right, place), place),
        UvlOperation.Multiply => arithmetic.Multiply(left, right, place),
        _ => arithmetic.Divide(left, right, place),
    };

    /// <summary>A term, or else a sum.</summary>
    private readonly record struct Value(Literal Term, LinearSum? Sum, Place Place)
    {
        public bool IsFeature { get; init; }

        public static Value Of(LinearSum sum, Place place) => new(Literal.None, sum, place);
    }
}
