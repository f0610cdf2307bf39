using System.Numerics;
using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// A clause as bits over the 64 variables of a neighbourhood, so that resolving or comparing two takes a few
/// instructions. <paramref name="Overflow"/> counts literals that got no bit; they make every answer cautious.
/// </summary>
internal readonly record struct ClauseBits(ulong Positive, ulong Negative, int Overflow)
{
    public ulong Variables => Positive | Negative;

    public int Length => BitOperations.PopCount(Variables) + Overflow;

    /// <summary>A subset of the summary of any clause that this one subsumes.</summary>
    public uint Summary =>
        (uint)(Positive | (Positive >> 32)) | BitOperations.RotateLeft((uint)(Negative | (Negative >> 32)), 16);

    public bool ClashesWith(in ClauseBits other) => ((Positive & other.Negative) | (Negative & other.Positive)) != 0;

    public bool Subsumes(in ClauseBits other) =>
        ((Positive & ~other.Positive) | (Negative & ~other.Negative) | (uint)Overflow) == 0;

    public ClauseBits Union(in ClauseBits other) =>
        new(Positive | other.Positive, Negative | other.Negative, Overflow + other.Overflow);
}

/// <summary>
/// The clauses of one variable, without that variable: first those with the pivot, then those with its negation.
/// </summary>
internal sealed class Neighbourhood(WorkingFormula formula)
{
    private const int Capacity = 64;
    private const byte NoBit = byte.MaxValue;

    // For each variable, one more than its bit's position; 0 until it is met.
    private readonly FlatList<byte> _bitNumbers = new();
    private readonly int[] _variables = new int[Capacity + 1];
    private readonly FlatList<ClauseBits> _bits = new();
    private readonly FlatList<ClauseRef> _clauses = new();
    private int _variableCount;

    public ReadOnlySpan<ClauseBits> Bits => _bits.Span;

    public ReadOnlySpan<ClauseRef> Clauses => _clauses.Span;

    /// <summary>How many of the clauses hold the pivot itself.</summary>
    public int PivotCount { get; private set; }

    public int LiteralCount { get; private set; }

    /// <summary>If not, no two resolvents have the same literals.</summary>
    public bool HasSharedVariables => LiteralCount - _clauses.Count > _variableCount;

    public int VariableAt(int bit) => _variables[bit];

    /// <summary>Returns false if a clause is too long, unless such clauses are to be left out.</summary>
    public bool Load(Literal pivot, int maxLength, bool skipsLong)
    {
        _bitNumbers.GrowTo(formula.VariableCount);
        _bitNumbers[pivot.Variable] = NoBit;
        _variableCount = 0;
        _bits.Clear();
        _clauses.Clear();
        LiteralCount = 0;

        Prefetch(pivot);
        Prefetch(~pivot);
        var isComplete = LoadSide(pivot, maxLength, skipsLong);
        PivotCount = _clauses.Count;
        isComplete = isComplete && LoadSide(~pivot, maxLength, skipsLong);
        foreach (var variable in _variables.AsSpan(0, _variableCount))
            _bitNumbers[variable] = 0;
        _bitNumbers[pivot.Variable] = 0;
        formula.Budget.Spend(2 + _clauses.Count + (LiteralCount >> 2));
        return isComplete;
    }

    private void Prefetch(Literal side)
    {
        foreach (var occurrence in formula.Occurrences[side])
            formula.Clauses.Prefetch(occurrence.Clause);
    }

    private bool LoadSide(Literal side, int maxLength, bool skipsLong)
    {
        var occurrences = formula.Occurrences[side];
        var allBits = _bits.Append(occurrences.Length);
        var clauses = _clauses.Append(occurrences.Length);
        var count = 0;
        var literalCount = 0;
        foreach (var occurrence in occurrences)
        {
            var other = occurrence.Other;
            var literals = occurrence.IsBinary ? new ReadOnlySpan<Literal>(in other) : formula[occurrence.Clause];
            if (literals.Length > maxLength)
            {
                if (skipsLong)
                    continue;
                return false;
            }

            var length = literals.Length + (occurrence.IsBinary ? 1 : 0);
            literalCount += length;
            allBits[count] = ToBits(literals, length - 1);
            clauses[count++] = occurrence.Clause;
        }

        LiteralCount += literalCount;
        _bits.Truncate(_bits.Count - occurrences.Length + count);
        _clauses.Truncate(_bits.Count);
        return true;
    }

    // Free of branches, since whether a variable is new cannot be predicted.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ClauseBits ToBits(ReadOnlySpan<Literal> literals, int lengthWithoutPivot)
    {
        FlatView<byte> numbers = _bitNumbers.Span;
        FlatView<int> met = _variables.AsSpan();
        var variables = 0UL;
        var negative = 0UL;
        var count = _variableCount;
        foreach (var literal in literals)
        {
            ref var number = ref numbers[literal.Variable];
            var isNew = (number == 0) & (count < Capacity) ? 1 : 0;
            met[count] = literal.Variable;
            count += isNew;
            number += (byte)(count & -isNew);
            var bit = ((uint)(number - 1) < Capacity ? 1UL : 0UL) << (number - 1);
            variables |= bit;
            negative |= bit & (ulong)-(long)(literal.Code & 1);
        }

        _variableCount = count;
        return new ClauseBits(variables & ~negative, negative, lengthWithoutPivot - BitOperations.PopCount(variables));
    }
}
