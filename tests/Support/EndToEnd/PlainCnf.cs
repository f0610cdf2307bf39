using System.Globalization;

namespace CnfPrep.Tests.Support;

/// <summary>Formulas to test with, and a reader and a model check that share nothing with the product.</summary>
internal static class PlainCnf
{
    public const string Car = """
        c 1 Sunroof
        c 2 Convertible
        c 3 RoofRails
        c 4 Towbar
        c 5 Heated Seats
        c 6$ _Roof
        p cnf 6 6
        -1 6 0
        -6 3 0
        -3 -2 0
        -2 5 0
        1 2 4 0
        -4 3 5 0

        """;

    /// <summary>More pigeons than holes: unsatisfiable, and with a dozen holes beyond any solver's patience.</summary>
    public static string Pigeons(int holes)
    {
        var nests = Enumerable.Range(0, holes + 1).Select(pigeon => Enumerable.Range((pigeon * holes) + 1, holes).ToArray()).ToList();
        var clashes =
            from hole in Enumerable.Range(0, holes)
            from first in nests
            from second in nests
            where first[0] < second[0]
            select new[] { -first[hole], -second[hole] };
        return Text([.. nests, .. clashes]);
    }

    /// <summary>Random clauses of three literals, all true when every variable is.</summary>
    public static string Planted(int variables, int seed = 1)
    {
        var random = new Random(seed);
        return Text([.. Enumerable.Range(0, 4 * variables).Select(_ => new[] { Next(), Next() * Sign(), Next() * Sign() })]);

        int Next() => random.Next(variables) + 1;
        int Sign() => random.Next(3) == 0 ? 1 : -1;
    }

    public static string Text(IReadOnlyList<int[]> clauses) =>
        FormattableString.Invariant($"p cnf {clauses.Max(clause => clause.Max(Math.Abs))} {clauses.Count}\n")
        + string.Concat(clauses.Select(clause => string.Join(' ', clause) + " 0\n"));

    public static List<int[]> Clauses(string text)
    {
        var clauses = new List<int[]>();
        var open = new List<int>();
        foreach (var number in text.Split('\n')
            .TakeWhile(line => line is not ['%', ..])
            .Where(line => line.TrimStart() is not ['c' or 'p', ..])
            .SelectMany(Numbers))
        {
            if (number != 0)
            {
                open.Add(number);
                continue;
            }

            clauses.Add([.. open]);
            open.Clear();
        }

        return clauses;
    }

    public static HashSet<int> AssertModel(string formula, string answer)
    {
        Assert.StartsWith("s SATISFIABLE\n", answer, StringComparison.Ordinal);
        var model = answer.Split('\n')
            .Where(line => line is ['v', ..])
            .SelectMany(line => Numbers(line[1..]))
            .Where(literal => literal != 0)
            .ToHashSet();
        Assert.DoesNotContain(model, literal => model.Contains(-literal));
        Assert.DoesNotContain(Clauses(formula), clause => !clause.Any(model.Contains));
        return model;
    }

    public static IEnumerable<int> Numbers(string line) =>
        line.Split([' ', '\t', '\r'], StringSplitOptions.RemoveEmptyEntries).Select(word => int.Parse(word, CultureInfo.InvariantCulture));
}
