using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>Gates that are put after some others.</summary>
/// <param name="firstGate">The node of the first of all.</param>
/// <param name="earlier">Those that are there.</param>
internal sealed class AddedGates(int firstGate, AndGate[] earlier)
{
    private readonly List<AndGate> _gates = [.. earlier];

    public AndGate[] ToArray() => [.. _gates];

    public Literal And(Literal left, Literal right)
    {
        _gates.Add(new AndGate(left, right));
        return Literal.Positive(firstGate + _gates.Count - 1);
    }

    public Literal All(IEnumerable<Literal> literals) => literals.Aggregate(And);

    public Literal Equal(Literal left, Literal right) => And(~And(left, ~right), ~And(~left, right));
}
