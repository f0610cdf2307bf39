using System.Numerics;
using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>
/// Circuits on unsigned numbers, whose bits are terms with the lowest first. They are the smallest encodings and
/// propagate least, so they serve where no other fits.
/// </summary>
internal static class BinaryNumbers
{
    /// <summary>The sum of positive weights, by adders that each turn three bits of a column into two.</summary>
    public static Literal[] Sum(TermGraph graph, IEnumerable<Addend> addends)
    {
        var columns = new List<Queue<Literal>>();
        foreach (var (weight, term) in addends)
        {
            for (var digit = 0; digit < weight.GetBitLength(); digit++)
            {
                if (!(weight >> digit).IsEven)
                    Column(digit).Enqueue(term);
            }
        }

        var bits = new List<Literal>();
        for (var digit = 0; digit < columns.Count; digit++)
        {
            var column = columns[digit];
            while (column.Count > 1)
            {
                var third = column.Count > 2 ? column.Dequeue() : TermGraph.False;
                var (sum, carry) = Add(graph, column.Dequeue(), column.Dequeue(), third);
                column.Enqueue(sum);
                Column(digit + 1).Enqueue(carry);
            }

            bits.Add(column.TryDequeue(out var bit) ? bit : TermGraph.False);
        }

        return [.. bits];

        Queue<Literal> Column(int digit)
        {
            while (columns.Count <= digit)
                columns.Add([]);
            return columns[digit];
        }
    }

    public static Literal AtLeast(TermGraph graph, Literal[] bits, BigInteger bound)
    {
        if (bound <= 0 || bound.GetBitLength() > bits.Length)
            return TermGraph.Constant(bound <= 0);
        var isEnough = TermGraph.True;
        for (var digit = 0; digit < bits.Length; digit++)
            isEnough = (bound >> digit).IsEven ? graph.Or(bits[digit], isEnough) : graph.And(bits[digit], isEnough);
        return isEnough;
    }

    public static Literal Is(TermGraph graph, Literal[] bits, long number) =>
        graph.And([.. bits.Select((bit, digit) => bit.NegatedIf(((number >> digit) & 1) == 0))]);

    public static Literal AreEqual(TermGraph graph, Literal[] first, Literal[] second) =>
        graph.And([.. first.Zip(second, graph.Iff)]);

    /// <summary>The quotient, rounded down, by long division. It means nothing where the divisor is 0.</summary>
    public static Literal[] Quotient(TermGraph graph, Literal[] dividend, Literal[] divisor)
    {
        var quotient = new Literal[dividend.Length];
        var remainder = Array.ConvertAll(divisor, _ => TermGraph.False);
        for (var digit = dividend.Length - 1; digit >= 0; digit--)
        {
            Literal[] shifted = [dividend[digit], .. remainder];
            var difference = new Literal[shifted.Length];
            var fits = TermGraph.True;
            for (var place = 0; place < shifted.Length; place++)
            {
                var subtracted = place < divisor.Length ? divisor[place] : TermGraph.False;
                (difference[place], fits) = Add(graph, shifted[place], ~subtracted, fits);
            }

            quotient[digit] = fits;
            for (var place = 0; place < remainder.Length; place++)
                remainder[place] = graph.Choice(fits, difference[place], shifted[place]);
        }

        return quotient;
    }

    private static (Literal Sum, Literal Carry) Add(TermGraph graph, Literal first, Literal second, Literal third)
    {
        var differ = graph.Xor(first, second);
        return (graph.Xor(differ, third), graph.Choice(differ, third, first));
    }
}
