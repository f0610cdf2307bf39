using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Decides as many wanted literals as fit together, and then every other variable as a known model has it.
/// </summary>
/// <param name="model">Whether each literal is true.</param>
internal sealed class Steering(bool[] model) : IDecisionGuide
{
    private readonly FlatList<int> _positionsByLevel = new();

    public FlatList<Literal> Wanted { get; } = new();

    public void Begin() => _positionsByLevel.Clear();

    public Literal Next(Propagator propagator, Branching branching)
    {
        // All that comes before a level's position was assigned by the time that level was complete.
        _positionsByLevel.GrowTo(propagator.Level + 1);
        _positionsByLevel.Truncate(propagator.Level + 1);
        var end = Wanted.Count + (model.Length / 2);
        for (var position = _positionsByLevel[propagator.Level]; position < end; position++)
        {
            var literal = position < Wanted.Count ? Wanted[position] : KnownValue(position - Wanted.Count);
            if (propagator.IsAssigned(literal))
                continue;
            _positionsByLevel[propagator.Level] = position;
            _positionsByLevel.Add(position + 1);
            if (!TryDecide(propagator, literal))
                return ~literal;
        }

        // Forgetting a learned clause can leave open what was passed as implied.
        return propagator.Trail.Length == propagator.VariableCount ? Literal.None : branching.Next();
    }

    // Learning from a wish that fails would jump back over thousands of others, so only a failure both ways is left to
    // that.
    private static bool TryDecide(Propagator propagator, Literal literal)
    {
        propagator.Decide(literal);
        if (propagator.Propagate(default(EveryClause)))
            return true;
        propagator.Backtrack(propagator.Level - 1);
        return false;
    }

    private Literal KnownValue(int variable) =>
        Literal.Positive(variable).NegatedIf(!model[Literal.Positive(variable).Code]);
}
