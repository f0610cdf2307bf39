using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>The techniques that follow changes, each with its own idea of what it has seen.</summary>
[Flags]
internal enum Readers : byte
{
    None = 0,
    Blocking = 1,
    Elimination = 2,
    Subsumption = 4,
    Strengthening = 8,
    Sweeping = 16,
}

/// <summary>Which literals need another look, because a clause that holds them came or went.</summary>
internal sealed class ChangeLog
{
    private const byte InRecent = 128;
    private const byte OnRemoval = (byte)(Readers.Blocking | Readers.Elimination) | InRecent;

    private readonly FlatList<byte> _unseen = new();
    private readonly FlatList<Literal> _recent = new();

    public void GrowTo(int variableCount)
    {
        _unseen.GrowTo(2 * variableCount, byte.MaxValue & ~InRecent);
        _recent.Reserve((2 * variableCount) - _recent.Count);
    }

    public void NoteAdded(ReadOnlySpan<Literal> literals) => Note(literals, byte.MaxValue);

    public void NoteRemoved(ReadOnlySpan<Literal> literals) => Note(literals, OnRemoval);

    public bool IsUnseen(Literal literal, Readers reader) => (_unseen[literal.Code] & (byte)reader) != 0;

    public bool IsVariableUnseen(Literal literal, Readers reader) =>
        ((_unseen[literal.Code] | _unseen[(~literal).Code]) & (byte)reader) != 0;

    public void See(Literal literal, Readers reader) => _unseen[literal.Code] &= (byte)~reader;

    public void SeeVariable(Literal literal, Readers reader)
    {
        See(literal, reader);
        See(~literal, reader);
    }

    public void ForgetAll(Readers reader)
    {
        foreach (ref var unseen in _unseen)
            unseen |= (byte)reader;
    }

    /// <summary>Takes one of the literals changed lately, which is how the running technique feeds its queue.</summary>
    public bool TryTakeRecent(out Literal literal)
    {
        if (_recent.Count == 0)
        {
            literal = default;
            return false;
        }

        literal = _recent.Pop();
        _unseen[literal.Code] &= byte.MaxValue & ~InRecent;
        return true;
    }

    public void ClearRecent()
    {
        while (TryTakeRecent(out _))
        {
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Note(ReadOnlySpan<Literal> literals, byte readers)
    {
        var count = _recent.Count;
        _recent.Append(literals.Length);
        FlatView<Literal> recent = _recent.Span;
        FlatView<byte> unseen = _unseen.Span;
        foreach (var literal in literals)
        {
            ref var marks = ref unseen[literal.Code];
            recent[count] = literal;
            count += marks < InRecent ? 1 : 0;
            marks |= readers;
        }

        _recent.Truncate(count);
    }
}
