using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>Finds XOR constraints that are written out, with a clause for each assignment that breaks one.</summary>
internal sealed class ClauseParities(WorkingFormula formula)
{
    private const int MaxLength = 6;
    private const int MaxOccurrences = 2000;

    /// <summary>Those of three variables or more.</summary>
    public List<Parity> FindLongOnes()
    {
        var parities = new List<Parity>();
        foreach (var clause in formula.Clauses)
        {
            if (formula.Clauses.LengthOf(clause) is > 2 and <= MaxLength)
                TryAdd(formula[clause], parities);
        }

        formula.Budget.Spend(formula.Clauses.ClauseCount / 4);
        return parities;
    }

    /// <summary>Binary clauses are so many that only those over the variables of longer ones are looked at.</summary>
    public void AddShortOnes(List<Parity> parities)
    {
        var isInParity = new BitSet(formula.VariableCount);
        foreach (var parity in parities)
        {
            foreach (var variable in parity.Variables)
                isInParity.Add(variable);
        }

        foreach (var clause in formula.Clauses)
        {
            var literals = formula[clause];
            if (literals.Length <= 2 && isInParity[literals[0].Variable] && isInParity[literals[^1].Variable])
                TryAdd(literals, parities);
        }
    }

    // A constraint is found from its one clause in which no literal but the first is negative.
    private void TryAdd(ReadOnlySpan<Literal> clause, List<Parity> parities)
    {
        foreach (var literal in clause[1..])
        {
            if (literal.IsNegative)
                return;
        }

        if (clause.Length > 1 && !HasAllClauses(clause))
            return;
        var variables = new int[clause.Length];
        for (var index = 0; index < clause.Length; index++)
            variables[index] = clause[index].Variable;
        parities.Add(new Parity(variables, IsOdd: !clause[0].IsNegative));
    }

    private bool HasAllClauses(ReadOnlySpan<Literal> clause)
    {
        var occurrences = formula.Occurrences;
        var eachSign = 1 << (clause.Length - 2);
        var rarest = clause[0];
        foreach (var literal in clause)
        {
            if (occurrences.Count(literal) < eachSign || occurrences.Count(~literal) < eachSign)
                return false;
            rarest = occurrences.CountOfVariable(literal) < occurrences.CountOfVariable(rarest) ? literal : rarest;
        }

        return occurrences.CountOfVariable(rarest) <= MaxOccurrences
            && CountSiblings(clause, ~rarest) == eachSign
            && CountSiblings(clause, rarest) == eachSign;
    }

    /// <summary>The different clauses in a list that differ from this one in an even number of signs.</summary>
    private int CountSiblings(ReadOnlySpan<Literal> clause, Literal listed)
    {
        var signature = new Signatures(clause).Without(listed);
        var seen = 0UL;
        var list = formula.Occurrences[listed];
        formula.Budget.Spend(1 + (list.Length >> 2));
        foreach (var occurrence in list)
        {
            var mayMatch = occurrence.IsBinary ? clause.Length == 2 : occurrence.Signature == signature;
            if (mayMatch && FlippedSigns(clause, formula[occurrence.Clause]) is { } flipped
                && int.IsEvenInteger(BitOperations.PopCount(flipped)))
            {
                seen |= 1UL << (int)flipped;
            }
        }

        return BitOperations.PopCount(seen);
    }

    /// <summary>A bit for each place, or null if the variables differ.</summary>
    private static uint? FlippedSigns(ReadOnlySpan<Literal> clause, ReadOnlySpan<Literal> other)
    {
        if (other.Length != clause.Length)
            return null;
        var flipped = 0u;
        for (var index = 0; index < clause.Length; index++)
        {
            if (other[index].Variable != clause[index].Variable)
                return null;
            flipped |= other[index] == clause[index] ? 0 : 1u << index;
        }

        return flipped;
    }
}
