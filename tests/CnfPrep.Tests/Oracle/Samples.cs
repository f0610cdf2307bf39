namespace CnfPrep.Tests.Oracle;

/// <summary>Random formulas in the shapes that the techniques look for.</summary>
internal static class Samples
{
    public static Sample Any(Dice dice, int variables)
    {
        var clauses = dice.Between(0, 5) switch
        {
            0 => Noise(dice, variables, dice.Between(1, 4 * variables), 1),
            1 => Noise(dice, variables, dice.Between(2 * variables, 5 * variables), 3),
            2 => Products(dice, variables),
            3 => Parities.Rows(dice, variables, dice.Between(3, 5)).SelectMany(Parities.Clauses),
            _ => Circuit(dice, variables),
        };
        var noise = Noise(dice, variables, dice.Between(0, 1 + (variables / 4)), dice.OneIn(4) ? 1 : 2);
        return new Sample(variables, dice.Shuffled(clauses.Concat(noise).ToList()));
    }

    /// <summary>Takes tens to hundreds of conflicts.</summary>
    public static Sample NeedingSearch(Dice dice)
    {
        if (dice.OneIn(6))
            return Miters.OfLinearLayers(dice, dice.Between(4, 9), dice.Between(1, 2), hasBug: dice.OneIn(2));
        if (dice.OneIn(2))
            return Miters.OfRandomGates(dice, dice.Between(6, 14), dice.Between(10, 40), hasBug: dice.OneIn(2));
        var variables = dice.Between(30, 90);
        var products = dice.OneIn(2) ? dice.Between(1, variables / 8) : 0;
        var noise = Enumerable.Range(0, (43 * variables / 10) - (6 * products)).Select(_ => dice.Literals(3, variables));
        return new Sample(variables, [.. noise, .. Enumerable.Range(0, products).SelectMany(_ => TernaryProduct(dice, variables))]);
    }

    // Each of three literals with each of three pairs, which a new variable can factor.
    private static IEnumerable<int[]> TernaryProduct(Dice dice, int variables)
    {
        int[] literals = [.. dice.Shuffled(Enumerable.Range(1, variables)).Take(9).Select(dice.Signed)];
        return literals[..3].SelectMany(factor => literals[3..].Chunk(2).Select(int[] (pair) => [factor, .. pair]));
    }

    private static IEnumerable<int[]> Noise(Dice dice, int variables, int count, int shortest) =>
        Enumerable.Range(0, count).Select(_ =>
            dice.Literals(dice.OneIn(12) ? dice.Between(shortest, 5) : Math.Max(shortest, dice.Between(2, 3)), variables));

    // At-most-one constraints, and other products that a new variable can factor.
    private static IEnumerable<int[]> Products(Dice dice, int variables)
    {
        for (var left = dice.Between(1, 1 + (variables / 5)); left > 0; left--)
        {
            int[] members = [.. dice.Shuffled(Enumerable.Range(1, variables)).Take(dice.Between(3, 8)).Select(dice.Signed)];
            var isChoice = dice.OneIn(2);
            int[] extra = dice.OneIn(3) ? [dice.Literal(variables)] : [];
            for (var i = 0; i < members.Length; i++)
            {
                for (var j = i + 1; j < members.Length; j++)
                {
                    if (isChoice || (i + j) % 2 == 1)
                        yield return [-members[i], -members[j], .. extra];
                }
            }

            yield return members;
        }
    }

    // Gates are often repeated on the same inputs, so that outputs turn out equal.
    private static List<int[]> Circuit(Dice dice, int variables)
    {
        var clauses = new List<int[]>();
        var gates = new List<(int Kind, int[] Inputs)>();
        for (var output = dice.Between(2, 3 + (variables / 6)); output <= variables; output++)
        {
            var gate = gates.Count > 0 && dice.OneIn(3)
                ? dice.Pick(gates)
                : (Kind: dice.Between(0, 6), Inputs: dice.Literals(3, output - 1));
            gates.Add(gate);
            if (gate.Kind == 1 && dice.OneIn(2))
                gates.Add((2, [gate.Inputs[0], gate.Inputs[1], dice.Literal(output)]));
            clauses.AddRange(Encode(gate.Kind, dice.Signed(output), gate.Inputs[0], gate.Inputs[1], gate.Inputs[2])
                .Where(_ => !dice.OneIn(40)));
        }

        return clauses;
    }

    private static int[][] Encode(int kind, int x, int a, int b, int c) => kind switch
    {
        0 => [[-x, a], [x, -a]],
        1 => [[-x, a], [-x, b], [x, -a, -b]],
        2 => [[-x, a], [-x, b], [-x, c], [x, -a, -b, -c]],
        3 => [[-x, a, b], [-x, -a, -b], [x, -a, b], [x, a, -b]],
        4 => [[-x, -a, b], [-x, a, c], [x, -a, -b], [x, a, -c]],
        5 => [[-x, a, b], [-x, a, c], [-x, b, c], [x, -a, -b], [x, -a, -c], [x, -b, -c]],
        _ =>
        [
            [-x, a, b, c],
            [-x, a, -b, -c],
            [-x, -a, b, -c],
            [-x, -a, -b, c],
            [x, -a, b, c],
            [x, a, -b, c],
            [x, a, b, -c],
            [x, -a, -b, -c],
        ],
    };
}
