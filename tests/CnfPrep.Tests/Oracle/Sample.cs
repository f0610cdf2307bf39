namespace CnfPrep.Tests.Oracle;

/// <summary>A formula as plain arrays, which the engine had no part in.</summary>
internal sealed record Sample(int Variables, int[][] Clauses)
{
    public static Sample Of(Formula formula) => new(formula.VariableCount, [.. formula.Clauses]);

    /// <summary>From clauses such as <c>"1 2, -1 3"</c>.</summary>
    public static Sample Of(string clauses)
    {
        int[][] parsed =
            [.. clauses.Split(',').Select(clause => clause.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(int.Parse).ToArray())];
        return new Sample(parsed.SelectMany(clause => clause).Max(Math.Abs), parsed);
    }

    public Formula ToFormula() => Formula.Parse(ToString());

    public Sample With(IEnumerable<int[]> more) => this with { Clauses = [.. Clauses, .. more] };

    public Sample Assuming(IEnumerable<int> literals) => With(literals.Select(literal => new[] { literal }));

    /// <summary>Without tautologies and repeats, and with sorted literals.</summary>
    public Sample Normalised() => this with
    {
        Clauses = [.. Clauses.Select(clause => clause.Distinct().Order().ToArray())
            .Where(clause => !clause.Any(literal => clause.Contains(-literal)))
            .DistinctBy(Key)],
    };

    public string[] Keys() => [.. Clauses.Select(Key).Order(StringComparer.Ordinal)];

    public bool IsSatisfiedBy(Model model) => Clauses.All(clause => clause.Any(literal => model[literal]));

    /// <summary>Every model, by trying every assignment. Bit i is variable i + 1.</summary>
    public List<int> Models()
    {
        var masks = Array.ConvertAll(
            Clauses, clause => (True: Mask(clause.Where(literal => literal > 0)), False: Mask(clause.Where(literal => literal < 0))));
        var models = new List<int>();
        for (var bits = 0; bits < 1 << Variables; bits++)
        {
            var next = 0;
            while (next < masks.Length && ((bits & masks[next].True) | (~bits & masks[next].False)) != 0)
                next++;
            if (next == masks.Length)
                models.Add(bits);
        }

        return models;
    }

    public static int Mask(IEnumerable<int> literals) => literals.Aggregate(0, (mask, literal) => mask | (1 << (Math.Abs(literal) - 1)));

    public static int Bits(Model model) => Mask(model.Literals.Where(literal => literal > 0));

    public static string Key(int[] clause) => string.Join(' ', clause.Order());

    public override string ToString() =>
        $"p cnf {Variables} {Clauses.Length}\n{string.Concat(Clauses.Select(clause => string.Join(' ', clause.Append(0)) + "\n"))}";
}
