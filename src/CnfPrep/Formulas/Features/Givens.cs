namespace CnfPrep.Formulas;

/// <summary>All that a question takes as given, as the engine needs it.</summary>
/// <param name="Literals">They all hold.</param>
/// <param name="Limits">So do these.</param>
internal sealed record Givens(int[] Literals, SumLimit[] Limits)
{
    public static Givens None { get; } = new([], []);

    public bool HasLimits => Limits.Length > 0;

    public static Givens Of(int[] literals) => new(literals, []);

    /// <summary>Several assumptions together. Strings that are compared are also said to be the same or not.</summary>
    public static Givens Of(IReadOnlyList<Assumption> assumptions)
    {
        var literals = new List<int>(assumptions.Count);
        var others = new List<(TextCode Code, object Text)>();
        foreach (var assumption in assumptions)
        {
            literals.AddRange(assumption.Literals);
            if (assumption is not { IsOtherText: true, Valued: ({ Code: TextCode code } feature, var text) })
                continue;
            foreach (var (earlier, earlierText) in others.Where(other => other.Code.Circle == code.Circle))
            {
                var (first, second) = earlier.Position < code.Position ? (earlier, code) : (code, earlier);
                if (first.Position < second.Position)
                    literals.Add(second.Sameness[first.Position] * (text.Equals(earlierText) ? 1 : -1));
                else if (!text.Equals(earlierText))
                    literals.Add(-feature.Variable);
            }

            others.Add((code, text));
        }

        return new([.. literals], [.. assumptions.Select(assumption => assumption.Bound?.Limit).OfType<SumLimit>()]);
    }

    public Givens And(params int[] literals) => this with { Literals = [.. Literals, .. literals] };

    public Givens And(IEnumerable<SumLimit> limits) => this with { Limits = [.. Limits, .. limits] };

    public Givens Without(params SumLimit[] limits) => this with { Limits = [.. Limits.Except(limits)] };

    public bool HoldIn(Func<int, bool> isTrue) => Literals.All(isTrue) && Limits.All(limit => limit.HoldsIn(isTrue));
}
