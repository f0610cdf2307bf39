using System.Runtime.CompilerServices;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>
/// The literals that are true, in the order in which they became so, each with the clause that forced it.
/// </summary>
internal sealed class ProofTrail
{
    private readonly FlatList<sbyte> _values = new();
    private readonly FlatList<ProofAssignment> _assignments = new();
    private readonly FlatList<int> _literals = new();

    public int Count => _literals.Count;

    /// <summary>For each literal: 1 if it is true, -1 if it is false, or else 0.</summary>
    public ReadOnlySpan<sbyte> Values => _values.Span;

    public int this[int position] => _literals[position];

    public void GrowTo(int variables)
    {
        _values.GrowTo(2 * variables);
        _assignments.GrowTo(variables);
    }

    /// <summary>What is known of an assigned literal's variable.</summary>
    public ref ProofAssignment Of(int literal) => ref _assignments[literal >> 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(int literal, int reason)
    {
        _values[literal] = 1;
        _values[literal ^ 1] = -1;
        Of(literal) = new ProofAssignment { Reason = reason, Position = _literals.Count };
        _literals.Add(literal);
    }

    public void Truncate(int count)
    {
        foreach (var literal in _literals.Span[count..])
        {
            _values[literal] = 0;
            _values[literal ^ 1] = 0;
        }

        _literals.Truncate(count);
    }

    internal struct ProofAssignment
    {
        /// <summary>A clause, or <see cref="ProofClauses.None"/> for an assumption.</summary>
        public int Reason;

        public int Position;

        /// <summary>Whether every clause behind this assignment is already in the core.</summary>
        public bool IsJustified;
    }
}
