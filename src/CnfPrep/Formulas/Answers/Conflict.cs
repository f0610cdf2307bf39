namespace CnfPrep.Formulas;

/// <summary>Assumptions that cannot all hold.</summary>
/// <param name="Assumptions">In the order in which they were given.</param>
/// <param name="Words">The same, as a user would write them.</param>
/// <param name="IsMinimal">Whether it is known that none can be left out.</param>
internal sealed record Conflict(Assumption[] Assumptions, string[] Words, bool IsMinimal)
{
    /// <summary>The conflict of a formula that has no model at all.</summary>
    public static Conflict OfFormula { get; } = new([], [], true);

    public int[] Literals => Givens.Of(Assumptions).Literals;

    /// <summary>Its reasons are then known from the start: they are the totals, and no rules.</summary>
    public bool HasBound => Array.Exists(Assumptions, assumption => assumption.Bound is not null);

    /// <summary>Null where the formula has no rules, or nobody asked.</summary>
    public Reasons? Reasons { get; init; }

    public static Conflict Of(Assumption[] assumptions, VariableWords words, bool isMinimal) =>
        new(assumptions, Array.ConvertAll(assumptions, words.Describe), isMinimal);
}

/// <summary>
/// Rules that cannot all hold beside a conflict's assumptions, and whether it is known that none can be left out.
/// </summary>
internal sealed record Reasons(Rule[] Rules, bool AreMinimal)
{
    public static Reasons None { get; } = new([], true);

    /// <summary>How near the assumptions let each total come that one of the rules limits.</summary>
    public TotalBound[] Totals { get; init; } = [];

    /// <summary>
    /// One indented line for each rule, up to a number. A long rule is cut, unless it is wanted whole.
    /// </summary>
    public IEnumerable<string> Lines(int most = int.MaxValue, bool isWhole = false)
    {
        foreach (var rule in Rules.Take(most))
            yield return "  " + (isWhole ? rule.ToString() : RuleText.Shown(rule));
        if (Rules.Length > most)
            yield return FormattableString.Invariant($"  and {Rules.Length - most:N0} more");
        foreach (var total in Totals)
            yield return $"  {total}";
        if (!AreMinimal)
            yield return "  Some of these may be needless: the search for fewer was given up.";
    }
}
