using System.Numerics;
using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>
/// A sum against a bound in a size that grows with the digits of the weights, not with their values (Bailleux, Boufkhad
/// and Roussel, 2009). Each binary digit is counted by a sorting network, and half of each count carries to the next.
/// Propagation notices as soon as the bound is out of reach, but does not find every forced value beforehand.
/// </summary>
internal static class Watchdog
{
    private const int MaxTerms = 1_000_000;

    /// <summary>Whether it takes few enough terms to be worth its better propagation over that of adders.</summary>
    public static bool IsSmall(Addend[] addends)
    {
        var terms = 0L;
        for (var digit = 0; digit < addends[0].Weight.GetBitLength(); digit++)
        {
            var count = addends.Count(addend => !(addend.Weight >> digit).IsEven);
            terms += SortingNetwork.TermsFor(count, count);
        }

        return terms <= MaxTerms;
    }

    /// <summary>The term for reaching the bound. The weights are positive, and the first is the largest.</summary>
    public static Literal Build(TermGraph graph, BigInteger bound, Addend[] addends)
    {
        // A constant on both sides makes the bound a multiple of the top digit, so that only the top count is compared.
        var topDigit = (int)addends[0].Weight.GetBitLength() - 1;
        var multiple = ((bound - 1) >> topDigit) + 1;
        Addend[] padded = [new((multiple << topDigit) - bound, TermGraph.True), .. addends];

        Literal[] count = [];
        for (var digit = 0; digit <= topDigit; digit++)
        {
            Literal[] terms =
                [.. padded.Where(addend => !(addend.Weight >> digit).IsEven).Select(addend => addend.Term)];
            var carries = SortingNetwork.EveryOther(count, 1);
            count = SortingNetwork.Merge(graph, SortingNetwork.Sort(graph, terms, terms.Length), carries);
        }

        return count[(int)multiple - 1];
    }
}
