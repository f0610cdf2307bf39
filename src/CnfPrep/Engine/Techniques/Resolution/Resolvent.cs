using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

internal static class Resolvent
{
    /// <summary>Merges two sorted clauses without the pivot's variable. Returns false for a tautology.</summary>
    public static bool Build(
        ReadOnlySpan<Literal> first, ReadOnlySpan<Literal> second, Literal pivot, FlatList<Literal> resolvent)
    {
        resolvent.Clear();
        var merged = resolvent.Append(first.Length + second.Length);
        var i = 0;
        var j = 0;
        var length = 0;
        while (i < first.Length || j < second.Length)
        {
            var left = i < first.Length ? first[i].Code : int.MaxValue;
            var right = j < second.Length ? second[j].Code : int.MaxValue;
            var next = new Literal(Math.Min(left, right));
            if ((left ^ right) == 1 && next.Variable != pivot.Variable)
                return false;
            i += left <= right ? 1 : 0;
            j += right <= left ? 1 : 0;
            merged[length] = next;
            length += next.Variable != pivot.Variable ? 1 : 0;
        }

        resolvent.Truncate(length);
        return true;
    }
}
