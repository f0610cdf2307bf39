namespace CnfPrep.Tests.Oracle;

/// <summary>Builds two circuits for the same functions out of different gates, and a formula that says that they differ.</summary>
internal sealed class Miters(Dice dice)
{
    private readonly List<int[]> _clauses = [];
    private int _variables;

    /// <summary>Unsatisfiable, unless there is a bug: one gate of the second circuit then has a wrong input.</summary>
    public static Sample OfRandomGates(Dice dice, int inputs, int gates, bool hasBug)
    {
        var miter = new Miters(dice);
        var wires = miter.Inputs(inputs).Select(input => (Plain: input, Other: input)).ToList();
        var faulty = hasBug ? dice.Between(0, gates - 1) : -1;
        for (var gate = 0; gate < gates; gate++)
        {
            var a = Pick();
            var b = Pick();
            var c = Pick();
            var first = gate == faulty ? Pick().Other : a.Other;
            wires.Add(dice.Between(0, 2) switch
            {
                0 => (miter.And(miter.And(a.Plain, b.Plain), c.Plain), miter.And(first, miter.And(b.Other, c.Other))),
                1 => (miter.Xor(a.Plain, b.Plain), miter.XorOfAnds(first, b.Other)),
                _ => (miter.Majority(a.Plain, b.Plain, c.Plain), miter.MajorityByChoice(first, b.Other, c.Other)),
            });
        }

        return miter.Disguised(wires.TakeLast(1 + (gates / 4)));

        (int Plain, int Other) Pick() =>
            wires[^dice.Between(1, Math.Min(wires.Count, 12))] is var wire && dice.OneIn(2) ? wire : (-wire.Plain, -wire.Other);
    }

    /// <summary>Two array multipliers whose adders differ inside. Unsatisfiable, and beyond search alone from ten bits on.</summary>
    public static Sample OfMultipliers(Dice dice, int width)
    {
        var miter = new Miters(dice);
        var a = miter.Inputs(width);
        var b = miter.Inputs(width);
        var plain = miter.Multiply(a, b, (x, y, z) => (miter.Xor(miter.Xor(x, y), z), miter.Majority(x, y, z)));
        var other = miter.Multiply(a, b, (x, y, z) => (miter.XorOfAnds(x, miter.XorOfAnds(y, z)), miter.MajorityByChoice(z, x, y)));
        return miter.Disguised(plain.Zip(other));
    }

    /// <summary>
    /// Rounds of a hash: sums of wires, which the two circuits add up in different orders, and then a layer of ANDs.
    /// </summary>
    public static Sample OfLinearLayers(Dice dice, int width, int rounds, bool hasBug)
    {
        var miter = new Miters(dice);
        var plain = miter.Inputs(width);
        var other = plain;
        for (var round = 0; round < rounds; round++)
        {
            int[][] sums = [.. plain.Select(_ => dice.Shuffled(Enumerable.Range(0, width))[..(1 + (width / 2))])];
            plain = miter.Round(plain, sums, miter.Xor);
            if (hasBug)
                sums[0] = sums[0][1..];
            other = miter.Round(other, sums, dice.OneIn(2) ? miter.XorOfAnds : miter.XorOfNands);
        }

        return miter.Disguised(plain.Zip(other));
    }

    private int[] Round(int[] wires, int[][] sums, Func<int, int, int> xor)
    {
        var mixed = Array.ConvertAll(sums, sum => dice.Shuffled(sum).Select(index => wires[index]).Aggregate(xor));
        return [.. mixed.Select((wire, index) => xor(wire, And(-After(index, 1), After(index, 2))))];

        int After(int index, int distance) => mixed[(index + distance) % mixed.Length];
    }

    private int XorOfNands(int a, int b)
    {
        var notBoth = -And(a, b);
        return -And(-And(a, notBoth), -And(b, notBoth));
    }

    private int[] Multiply(int[] a, int[] b, Func<int, int, int, (int Sum, int Carry)> add)
    {
        var zero = And(a[0], -a[0]);
        var product = Enumerable.Repeat(zero, 2 * a.Length).ToArray();
        for (var row = 0; row < b.Length; row++)
        {
            var carry = zero;
            for (var column = 0; column < a.Length; column++)
                (product[row + column], carry) = add(product[row + column], And(a[column], b[row]), carry);
            product[row + a.Length] = carry;
        }

        return product;
    }

    // Nothing may be learned from the numbering, the signs or the order.
    private Sample Disguised(IEnumerable<(int Plain, int Other)> outputs)
    {
        _clauses.Add([.. outputs.Select(pair => Xor(pair.Plain, pair.Other))]);
        int[] renamed = [0, .. dice.Shuffled(Enumerable.Range(1, _variables)).Select(dice.Signed)];
        var clauses = _clauses.Select(clause => dice.Shuffled(clause.Select(literal => Math.Sign(literal) * renamed[Math.Abs(literal)])));
        return new Sample(_variables, dice.Shuffled(clauses.ToList()));
    }

    private int[] Inputs(int count) => [.. Enumerable.Range(0, count).Select(_ => ++_variables)];

    private int And(int a, int b) => Gate(y => [[-y, a], [-y, b], [y, -a, -b]]);

    private int Xor(int a, int b) => Gate(y => [[-y, a, b], [-y, -a, -b], [y, -a, b], [y, a, -b]]);

    private int Majority(int a, int b, int c) => Gate(y => [[-y, a, b], [-y, a, c], [-y, b, c], [y, -a, -b], [y, -a, -c], [y, -b, -c]]);

    private int Choice(int test, int yes, int no) => Gate(y => [[-y, -test, yes], [-y, test, no], [y, -test, -yes], [y, test, -no]]);

    private int XorOfAnds(int a, int b) => And(-And(a, b), -And(-a, -b));

    private int MajorityByChoice(int a, int b, int c) => Choice(a, -And(-b, -c), And(b, c));

    private int Gate(Func<int, int[][]> define)
    {
        _clauses.AddRange(define(++_variables));
        return _variables;
    }
}
