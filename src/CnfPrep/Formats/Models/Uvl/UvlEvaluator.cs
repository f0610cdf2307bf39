using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Translation;

namespace CnfPrep.Formats;

/// <summary>Turns the constraints of one placing of a file into terms.</summary>
internal sealed class UvlEvaluator(FeatureModel model, UvlScope scope, UvlNames names, LinearArithmetic arithmetic)
{
    private readonly UvlFile _file = scope.File;

    // For each of the file's words, the feature that it names, or None.
    private readonly List<Literal> _features =
        scope.File.Words.ConvertAll(
            word => names.FindFeature(word, scope) is { } feature ? model.TermOf(feature) : Literal.None);

    // Each with the step where it begins. Where the term is None, the value is the next of the sums.
    private readonly FlatList<(Literal Term, UvlStep Start)> _values = new();
    private readonly Stack<LinearSum> _sums = [];

    private TermGraph Graph => model.Graph;

    public Literal Evaluate(UvlConstraint constraint)
    {
        foreach (var step in _file.Steps.Span[constraint.FirstStep..constraint.EndStep])
        {
            var start = step.Operation is < UvlOperation.Negate and not UvlOperation.Not
                ? _values[_values.Count - 2].Start
                : step;
            var term = Apply(step);
            _values.Add((term, start));
        }

        return PopTerm();
    }

    private Literal Apply(UvlStep step)
    {
        switch (step.Operation)
        {
            case UvlOperation.Reference when _features[step.Word] is { IsNone: false } feature:
                return feature;
            case UvlOperation.Not:
                return ~PopTerm();
            case <= UvlOperation.And:
                return Connect(step.Operation, right: PopTerm(), left: PopTerm());
            case <= UvlOperation.AtLeast:
                return arithmetic.Compare(step.Operation, right: PopSum(), left: PopSum(), place: _file.PlaceOf(step));
            default:
                _sums.Push(Calculate(step, _file.PlaceOf(step)));
                return Literal.None;
        }
    }

    private Literal Connect(UvlOperation operation, Literal left, Literal right) => operation switch
    {
        UvlOperation.Iff => Graph.Iff(left, right),
        UvlOperation.Implies => Graph.Implies(left, right),
        UvlOperation.Or => Graph.Or(left, right),
        _ => Graph.And(left, right),
    };

    private LinearSum Calculate(UvlStep step, Place place) => step.Operation switch
    {
        UvlOperation.Reference => names.Attribute(_file.Words[step.Word], place, scope),
        UvlOperation.Number => new LinearSum { Constant = Fraction.Parse(_file.Words[step.Word], place) },
        UvlOperation.Sum when step.SecondWord < 0 => names.Sum(_file.Words[step.Word], scope.Root, place, scope),
        UvlOperation.Sum => names.Sum(_file.Words[step.Word], _file.Words[step.SecondWord], place, scope),
        UvlOperation.Negate => arithmetic.Negate(PopSum(), place),
        UvlOperation.Add => arithmetic.Add(right: PopSum(), left: PopSum(), place: place),
        UvlOperation.Subtract =>
            arithmetic.Add(right: arithmetic.Negate(PopSum(), place), left: PopSum(), place: place),
        UvlOperation.Multiply => arithmetic.Multiply(right: PopSum(), left: PopSum(), place: place),
        _ => arithmetic.Divide(right: PopSum(), left: PopSum(), place: place),
    };

    private Literal PopTerm()
    {
        var (term, start) = _values.Pop();
        return term.IsNone
            ? throw _file.PlaceOf(start).Error(
                ModelCodes.Syntax, $"This is a number, not true or false. Compare it, as in 'sum(price) <= 900'.")
            : term;
    }

    // A feature counts as 1 when it is chosen.
    private LinearSum PopSum()
    {
        var (term, start) = _values.Pop();
        if (term.IsNone)
            return _sums.Pop();
        return start.Operation == UvlOperation.Reference && _features[start.Word] == term
            ? new LinearSum { Addends = { (Fraction.One, term) } }
            : throw _file.PlaceOf(start).Error(ModelCodes.Syntax, $"This is true or false, where a number is needed.");
    }
}
