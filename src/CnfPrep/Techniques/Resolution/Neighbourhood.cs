using System.Numerics;
using System.Runtime.CompilerServices;
using CnfPrep.Clauses;
using CnfPrep.Formulas;

namespace CnfPrep.Techniques;

/// <summary>
/// A clause as bits over the 64 variables of a neighbourhood, so that resolving or comparing two takes a few
/// instructions. <paramref name="Overflow"/> counts literals that got no bit; they make every answer cautious.
/// </summary>
internal readonly record struct ClauseBits(ulong Positive, ulong Negative, int Overflow)
{
    public ulong Variables => Positive | Negative;

    public int Length => BitOperations.PopCount(Variables) + Overflow;

    public bool ClashesWith(in ClauseBits other) => ((Positive & other.Negative) | (Negative & other.Positive)) != 0;

    public bool Subsumes(in ClauseBits other) => ((Positive & ~other.Positive) | (Negative & ~other.Negative) | (uint)Overflow) == 0;

    public ClauseBits Union(in ClauseBits other) => new(Positive | other.Positive, Negative | other.Negative, Overflow + other.Overflow);
}

/// <summary>The clauses of one variable, without that variable: first those with the pivot, then those with its negation.</summary>
internal sealed class Neighbourhood(WorkingFormula formula)
{
    private const int Capacity = 64;

    private readonly FlatList<byte> _bitNumbers = new();
    private readonly FlatList<int> _variables = new(Capacity);
    private readonly FlatList<ClauseBits> _bits = new();
    private readonly FlatList<ClauseRef> _clauses = new();

    public ReadOnlySpan<ClauseBits> Bits => _bits.Span;

    public ReadOnlySpan<ClauseRef> Clauses => _clauses.Span;

    /// <summary>How many of the clauses hold the pivot itself.</summary>
    public int PivotCount { get; private set; }

    public int LiteralCount { get; private set; }

    public int VariableAt(int bit) => _variables[bit];

    /// <summary>Returns false if a clause is too long, unless such clauses are to be left out.</summary>
    public bool Load(Literal pivot, int maxLength, bool skipsLong)
    {
        _bitNumbers.GrowTo(formula.VariableCount);
        foreach (var variable in _variables)
            _bitNumbers[variable] = 0;
        _variables.Clear();
        _bits.Clear();
        _clauses.Clear();
        LiteralCount = 0;

        var isComplete = LoadSide(pivot, maxLength, skipsLong);
        PivotCount = _clauses.Count;
        isComplete = isComplete && LoadSide(~pivot, maxLength, skipsLong);
        formula.Budget.Spend(2 + _clauses.Count + (LiteralCount >> 2));
        return isComplete;
    }

    private bool LoadSide(Literal side, int maxLength, bool skipsLong)
    {
        foreach (var occurrence in formula.Occurrences[side])
        {
            var other = occurrence.Other;
            var literals = occurrence.IsBinary ? new ReadOnlySpan<Literal>(in other) : formula[occurrence.Clause];
            if (literals.Length > maxLength)
            {
                if (skipsLong)
                    continue;
                return false;
            }

            var (variables, negative, overflow) = (0UL, 0UL, 0);
            foreach (var literal in literals)
            {
                if (literal == side)
                    continue;
                var bit = BitOf(literal.Variable);
                variables |= bit;
                negative |= bit & (ulong)-(long)(literal.Code & 1);
                overflow += bit == 0 ? 1 : 0;
            }

            LiteralCount += Math.Max(literals.Length, occurrence.IsBinary ? 2 : 0);
            _bits.Add(new ClauseBits(variables & ~negative, negative, overflow));
            _clauses.Add(occurrence.Clause);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong BitOf(int variable)
    {
        ref var number = ref _bitNumbers[variable];
        if (number == 0)
        {
            if (_variables.Count == Capacity)
                return 0;
            _variables.Add(variable);
            number = (byte)_variables.Count;
        }

        return 1UL << (number - 1);
    }
}
