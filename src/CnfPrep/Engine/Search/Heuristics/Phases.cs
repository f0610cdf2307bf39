using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// The value that a decision gives each variable. The saved one is its last. The target is its value in the longest
/// assignment without conflict since the phases were last reset, and the best the same over a longer time.
/// </summary>
internal sealed class Phases
{
    private readonly FlatList<bool> _saved = new();
    private readonly FlatList<bool> _target = new();
    private readonly FlatList<bool> _best = new();
    private int _targetLength;
    private int _bestLength;

    public Span<bool> SavedValues => _saved.Span;

    public void GrowTo(int variableCount)
    {
        _saved.GrowTo(variableCount);
        _target.GrowTo(variableCount);
        _best.GrowTo(variableCount);
    }

    public void Clear()
    {
        _saved.Clear();
        _target.Clear();
        _best.Clear();
        _targetLength = _bestLength = 0;
    }

    public Literal Saved(int variable) => Literal.Of(variable, !_saved[variable]);

    public Literal Target(int variable) => Literal.Of(variable, !_target[variable]);

    public void Renumber(ReadOnlySpan<int> newNumbers)
    {
        _saved.MoveDown(newNumbers);
        _target.MoveDown(newNumbers);
        _best.MoveDown(newNumbers);
        _targetLength = 0;
        _bestLength = 0;
    }

    public void Prefer(Literal literal) => _saved[literal.Variable] = _target[literal.Variable] = !literal.IsNegative;

    public void Save(ReadOnlySpan<Literal> literals) => Record(literals, _saved);

    public void NoteConsistent(ReadOnlySpan<Literal> literals)
    {
        if (literals.Length > _targetLength)
        {
            _targetLength = literals.Length;
            Record(literals, _target);
        }

        if (literals.Length > _bestLength)
        {
            _bestLength = literals.Length;
            Record(literals, _best);
        }
    }

    public void ResetTo(bool value)
    {
        _saved.Span.Fill(value);
        AimAtSaved();
    }

    public void ResetToBest()
    {
        _best.Span.CopyTo(_saved.Span);
        _bestLength = 0;
        AimAtSaved();
    }

    public void AimAtSaved()
    {
        _saved.Span.CopyTo(_target.Span);
        _targetLength = 0;
    }

    private static void Record(ReadOnlySpan<Literal> literals, FlatList<bool> list)
    {
        FlatView<bool> values = list.Span;
        foreach (var literal in literals)
            values[literal.Variable] = !literal.IsNegative;
    }
}
