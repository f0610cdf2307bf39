using System.Globalization;

namespace CnfPrep.Tests.Oracle;

/// <summary>A random statement over variables F0, F1, …, in each of its forms, with its truth by direct evaluation.</summary>
/// <param name="Holds">Bit i of its argument is variable i.</param>
/// <param name="Build">Makes it with the library.</param>
/// <param name="Uvl">Null if UVL cannot say it.</param>
/// <param name="Xml">Null if FeatureIDE cannot say it.</param>
internal sealed record Statement(Func<int, bool> Holds, Func<Term[], Term> Build, string? Uvl = null, string? Xml = null)
{
    public static Statement Boolean(Dice dice, int variables, int depth)
    {
        if (depth == 0 || dice.OneIn(5))
            return Variable(dice, variables);
        var a = Boolean(dice, variables, depth - 1);
        var b = Boolean(dice, variables, depth - 1);
        return Connect(dice, a, b);
    }

    public static Statement Any(Dice dice, int variables, int depth)
    {
        if (depth == 0 || dice.OneIn(6))
            return dice.OneIn(30) ? Constant(dice.OneIn(2)) : Variable(dice, variables);

        var a = Any(dice, variables, depth - 1);
        var b = dice.OneIn(12) ? a : Any(dice, variables, depth - 1);
        var c = Any(dice, variables, depth / 2);
        return dice.Between(0, 8) switch
        {
            0 => new(bits => a.Holds(bits) ^ b.Holds(bits), terms => a.Build(terms) ^ b.Build(terms)),
            1 => new(
                bits => c.Holds(bits) ? a.Holds(bits) : b.Holds(bits),
                terms => Term.If(c.Build(terms), a.Build(terms), b.Build(terms))),
            2 or 3 => Sum(dice, [a, b, c, .. Enumerable.Range(0, dice.Between(0, 7)).Select(_ => Variable(dice, variables))]),
            _ => Connect(dice, a, b),
        };
    }

    private static Statement Constant(bool value) => new(_ => value, _ => value ? Term.True : Term.False);

    private static Statement Variable(Dice dice, int variables)
    {
        var index = dice.Between(0, variables - 1);
        var name = "F" + index.ToString(CultureInfo.InvariantCulture);
        var variable = new Statement(bits => ((bits >> index) & 1) != 0, terms => terms[index], name, $"<var>{name}</var>");
        return dice.OneIn(3) ? Not(variable) : variable;
    }

    private static Statement Not(Statement a) => new(bits => !a.Holds(bits), terms => !a.Build(terms), $"!{a.Uvl}", $"<not>{a.Xml}</not>");

    private static Statement Connect(Dice dice, Statement a, Statement b)
    {
        return dice.Between(0, 7) switch
        {
            0 or 1 => Binary((x, y) => x && y, (x, y) => x & y, "&", "conj"),
            2 or 3 => Binary((x, y) => x || y, (x, y) => x | y, "|", "disj"),
            4 or 5 => Binary((x, y) => !x || y, (x, y) => x.Implies(y), "=>", "imp"),
            6 => Binary((x, y) => x == y, (x, y) => x.Iff(y), "<=>", "eq"),
            _ => Not(Binary((x, y) => x && y, (x, y) => Term.All(x, y), "&", "conj")),
        };

        Statement Binary(Func<bool, bool, bool> holds, Func<Term, Term, Term> build, string sign, string element) => new(
            bits => holds(a.Holds(bits), b.Holds(bits)),
            terms => build(a.Build(terms), b.Build(terms)),
            $"({a.Uvl} {sign} {b.Uvl})",
            $"<{element}>{a.Xml}{b.Xml}</{element}>");
    }

    private static Statement Sum(Dice dice, Statement[] parts)
    {
        var isPlain = dice.OneIn(2);
        var unit = isPlain ? 1 : dice.Pick([1, 1, 1_000_000_007L]);
        long[] weights = [.. parts.Select(_ => isPlain ? 1 : (unit * dice.Between(-4, 9)) + dice.Between(0, 1))];
        var bound = weights.Where(_ => dice.OneIn(2)).Sum() + dice.Pick([0, 0, -1, 1]);
        return dice.Between(0, 2) switch
        {
            0 => new(
                bits => Total(bits) <= bound,
                terms => isPlain ? Term.AtMost((int)bound, Built(terms)) : Term.AtMost(bound, Weighted(terms))),
            1 => new(
                bits => Total(bits) >= bound,
                terms => isPlain ? Term.AtLeast((int)bound, Built(terms)) : Term.AtLeast(bound, Weighted(terms))),
            _ => new(
                bits => Total(bits) == bound,
                terms => isPlain ? Term.Exactly((int)bound, Built(terms)) : Term.Exactly(bound, Weighted(terms))),
        };

        long Total(int bits) => weights.Where((_, index) => parts[index].Holds(bits)).Sum();
        IEnumerable<Term> Built(Term[] terms) => parts.Select(part => part.Build(terms));
        IEnumerable<(long, Term)> Weighted(Term[] terms) => weights.Zip(Built(terms));
    }
}
