using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Guides a search to a row that covers much of what is missing. It takes the aspects that lack most first, and gives
/// each the value with more missing combinations: those with what is decided count in full, and those with what is
/// still open count half, as in the density algorithm (Bryce and Colbourn, 2007).
/// </summary>
internal sealed class GreedyRow(RowSpace space, Coverage coverage, int seed) : IDecisionGuide
{
    private SeededRandom _random = new(seed);
    private int[] _order = [];
    private ulong[] _decided = [];
    private ulong[] _possible = [];
    private int _position;
    private int _seen;
    private int _expectedLevel;

    /// <summary>Orders the aspects for the next row, and gives the literal that lacks most.</summary>
    public int Prepare()
    {
        var missing = coverage.MissingCounts();
        var keys = new long[space.LiteralCount / 2];
        _order = new int[keys.Length];
        for (var aspect = 0; aspect < keys.Length; aspect++)
        {
            _order[aspect] = missing[2 * aspect] >= missing[(2 * aspect) + 1] ? 2 * aspect : (2 * aspect) + 1;
            var rank = (missing[_order[aspect]] << 8) + _random.Below(1 << 8);
            keys[aspect] = -((rank << 20) + aspect);
        }

        Array.Sort(keys, _order);
        return _order[0];
    }

    public void Begin() => _expectedLevel = -1;

    public Literal Next(Propagator propagator, Branching branching)
    {
        Follow(propagator);

        // The second pass takes the aspects that could gain nothing in the first.
        for (; _position < 2 * _order.Length; _position++)
        {
            var member = _order[_position % _order.Length];
            if (propagator.IsAssigned(space.ToLiteral(member)))
                continue;
            var (own, opposite) = (ScoreOf(member), ScoreOf(member ^ 1));
            if (own + opposite == 0 && _position < _order.Length)
                continue;
            var takesOwn = own == opposite ? _random.Below(2) == 0 : own > opposite;
            return space.ToLiteral(takesOwn ? member : member ^ 1);
        }

        return propagator.Trail.Length == propagator.VariableCount ? Literal.None : branching.Next();
    }

    private int ScoreOf(int member) =>
        _position < _order.Length ? coverage.Gain(member, _decided) + coverage.Gain(member, _possible) : 0;

    private void Follow(Propagator propagator)
    {
        // A conflict has taken decisions back.
        if (propagator.Level != _expectedLevel)
        {
            _decided = coverage.EmptyRow();
            _possible = coverage.EmptyRow();
            for (var member = 0; member < space.LiteralCount; member++)
                Bits.Add(_possible, member);
            _position = _seen = 0;
        }

        _expectedLevel = propagator.Level + 1;
        foreach (var literal in propagator.Trail[_seen..])
        {
            var member = space.ToMember(literal);
            if (member < 0)
                continue;
            Bits.Add(_decided, member);
            Bits.Remove(_possible, member ^ 1);
        }

        _seen = propagator.Trail.Length;
    }
}
