using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Tells the clauses that cannot be part of a gate: each one that is clashes with another on the output and on an
/// input.
/// </summary>
internal static class GateSigns
{
    /// <summary>Whether a clause has such a partner.</summary>
    /// <param name="formula">Where the partner is looked for.</param>
    /// <param name="literals">The clause.</param>
    /// <param name="excluded">The keys of clauses that do not count.</param>
    /// <param name="maxList">A longer list is not searched, and taken to hold a partner.</param>
    public static bool MayHavePartner(
        WorkingFormula formula, ReadOnlySpan<Literal> literals, BitSet? excluded, int maxList)
    {
        // A partner is in two of the lists, so the longest need not be read.
        var longest = literals[0];
        var signature = 0u;
        foreach (var literal in literals)
        {
            longest = formula.Occurrences.Count(~literal) > formula.Occurrences.Count(~longest) ? literal : longest;
            signature |= Occurrence.SignatureOf(literal);
        }

        foreach (var literal in literals)
        {
            var partners = literal == longest ? [] : formula.Occurrences[~literal];
            if (partners.Length > maxList && literals.Length <= 1 + Gate.MaxTableInputs)
                return true;
            formula.Budget.Spend(1 + (partners.Length >> 2));
            foreach (var partner in partners)
            {
                var clashes = partner.IsBinary
                    ? SortedLiterals.Contains(literals, ~partner.Other)
                    : (partner.Signature & signature) != 0 && IsPartner(literals, formula[partner.Clause]);
                if (clashes && excluded?[partner.Clause.Key] != true)
                    return true;
            }
        }

        return false;
    }

    // Only a conjunction has a long clause, and its other clauses are binary.
    private static bool IsPartner(ReadOnlySpan<Literal> clause, ReadOnlySpan<Literal> other) =>
        (clause.Length == 2 || Math.Max(clause.Length, other.Length) <= 1 + Gate.MaxTableInputs)
            && SortedLiterals.ClashTwice(clause, other);
}
