using CnfPrep.Formulas;
using CnfPrep.Translation;

namespace CnfPrep.Formats;

/// <summary>Turns a constraint into a term, for the copies that are selected.</summary>
internal sealed class UvlEvaluator(UvlTree tree, FeatureModel model, UvlCopies copies, FeatureTerms terms)
{
    private readonly Stack<Operand> _operands = [];
    private UvlStatement _statement = null!;

    private TermGraph Graph => model.Graph;

    private Calculator Calculator => model.Calculator;

    private UvlNames Names => _statement.Names;

    public Condition Evaluate(UvlStatement statement)
    {
        _statement = statement;
        foreach (var step in statement.Steps)
        {
            var right = step.OperandCount > 0 ? _operands.Pop() : default;
            var left = step.OperandCount > 1 ? _operands.Pop() : default;
            var start = step.OperandCount > 1 ? left.Start : step;
            _operands.Push(step.Operation switch
            {
                UvlOperation.Reference or UvlOperation.Text => new Operand(step),
                UvlOperation.Not => new Operand(start, ~AsCondition(right)),
                <= UvlOperation.And =>
                    new Operand(start, Connect(step.Operation, AsCondition(left), AsCondition(right))),
                <= UvlOperation.AtLeast => new Operand(start, Compare(step, left, right)),
                _ => new Operand(start, Number: Calculate(step, left, right)),
            });
        }

        return terms.WhereItApplies(AsCondition(_operands.Pop()));
    }

    private Condition Connect(UvlOperation operation, Condition left, Condition right) => operation switch
    {
        UvlOperation.Iff => new(Graph.Iff(left.Term, right.Term), (left.Mentions + right.Mentions).EitherWay),
        UvlOperation.Implies => new(Graph.Implies(left.Term, right.Term), left.Mentions.Negated + right.Mentions),
        UvlOperation.Or => new(Graph.Or(left.Term, right.Term), left.Mentions + right.Mentions),
        _ => new(Graph.And(left.Term, right.Term), left.Mentions + right.Mentions),
    };

    private Condition Compare(UvlStep step, Operand left, Operand right)
    {
        var (first, second) = (AsText(left), AsText(right));
        if (first is null && second is null)
            return Calculator.Compare(AsNumber(left), step.Relation!.Value, AsNumber(right));
        if (first is null || second is null)
            throw Fault(step, "This compares a text with a number. A feature's name takes double quotes.");
        if (step.Operation is not (UvlOperation.Equal or UvlOperation.Unequal))
            throw Fault(step, "Texts are compared only by == and !=.");

        var isSame = (first.Value, second.Value) switch
        {
            (({ } one, _), ({ } other, _)) => new Condition(TermGraph.Constant(one == other), default),
            (({ } text, _), (_, var feature)) => terms.HasText(feature, text),
            ((_, var feature), ({ } text, _)) => terms.HasText(feature, text),
            var ((_, one), (_, other)) => terms.HaveSameText(one, other),
        };
        return step.Operation == UvlOperation.Equal ? isSame : ~isSame;
    }

    private NumberExpression Calculate(UvlStep step, Operand left, Operand right) => step.Operation switch
    {
        UvlOperation.Number => NumberExpression.Of(Names.File.NumberOf(step)),
        UvlOperation.Sum or UvlOperation.Average => Aggregate(Names.AggregateOf(step), step),
        UvlOperation.Negate => Calculator.Negate(AsNumber(right)),
        UvlOperation.Floor => Calculator.Floor(AsNumber(right)),
        UvlOperation.Ceiling => Calculator.Ceiling(AsNumber(right)),
        UvlOperation.Add => Calculator.Add(AsNumber(left), AsNumber(right)),
        UvlOperation.Subtract => Calculator.Subtract(AsNumber(left), AsNumber(right)),
        UvlOperation.Multiply => Calculator.Multiply(AsNumber(left), AsNumber(right)),
        UvlOperation.Divide => Calculator.Divide(AsNumber(left), AsNumber(right)),
        _ => AsText(right) switch
        {
            null => throw Fault(right.Start, "This is no text, so it has no length."),
            ({ } text, _) => NumberExpression.Of(TextCode.LengthOf(text)),
            var (_, feature) => terms.Length(feature),
        },
    };

    private NumberExpression Aggregate(UvlAggregate aggregate, UvlStep step)
    {
        var isAverage = step.Operation == UvlOperation.Average;
        if (aggregate is { IsOfSubtree: true, Attribute: { } attribute, Features: [var declared] })
        {
            var isOfCopy = _statement.OwnersOf(aggregate, tree).Contains(declared);
            var root = isOfCopy ? copies.HolderOf(declared) : copies.InstanceOf(declared);
            return terms.Total(attribute, root, copies.EndOf(root, Names.Scope.End), isAverage);
        }

        if (aggregate.Attribute is null && aggregate.Features.Any(feature => tree[feature].Type == FeatureType.String))
            throw Fault(step, "A text cannot be added.");
        var features = aggregate.Features.SelectMany(feature =>
            aggregate.Attribute is null && tree[feature].IsNumber
                ? copies.HoldersOf(feature)
                : copies.InstancesOf(feature));
        return terms.Aggregate(features, aggregate.Attribute, isAverage);
    }

    private Condition AsCondition(Operand operand)
    {
        if (operand.Condition is { } condition)
            return condition;
        if (operand.IsReference && Names.ReferenceOf(operand.Start) is (var feature, null))
            return new Condition(terms.IsChosen(copies.InstanceOf(feature)), default);
        throw Fault(
            operand.Start,
            AsText(operand) is null
                ? "This is a number, not true or false. Compare it, as in 'sum(price) <= 900'."
                : "This is a text, not true or false. A feature's name takes double quotes.");
    }

    private NumberExpression AsNumber(Operand operand)
    {
        if (operand.Number is { } number)
            return number;
        if (operand.Condition is not null)
            throw Fault(operand.Start, "This is true or false, where a number is needed.");
        if (AsText(operand) is not null)
            throw Fault(operand.Start, "This is a text, where a number is needed. Its length is len(...).");
        var (feature, attribute) = Names.ReferenceOf(operand.Start);
        return attribute is not null ? terms.Attribute(copies.InstanceOf(feature), attribute)
            : tree[feature].IsNumber ? terms.Value(copies.HolderOf(feature))
            : terms.Value(copies.InstanceOf(feature));
    }

    /// <summary>A constant, or else a string feature; null for anything but a text.</summary>
    private (string? Constant, int Feature)? AsText(Operand operand)
    {
        if (operand is { Condition: null, Number: null, Start.Operation: UvlOperation.Text })
            return (Names.File.Words[operand.Start.Word], -1);
        if (!operand.IsReference)
            return null;
        var (feature, attribute) = Names.ReferenceOf(operand.Start);
        if (attribute is null)
            return tree[feature].Type == FeatureType.String ? (null, copies.HolderOf(feature)) : null;
        if (tree[feature].Attributes.Named(attribute) is not { Type: AttributeType.Text } given)
            return null;
        model.TranslatedAttributes.Add(attribute);
        return (given.Text, -1);
    }

    private CnfException Fault(UvlStep step, string message) =>
        Names.File.PlaceOf(step).Error(ModelCodes.Syntax, $"{message}");

    /// <summary>With neither a condition nor a number it is one step, whose meaning depends on its use.</summary>
    private readonly record struct Operand(UvlStep Start, Condition? Condition = null, NumberExpression? Number = null)
    {
        public bool IsReference => Condition is null && Number is null && Start.Operation == UvlOperation.Reference;
    }
}
