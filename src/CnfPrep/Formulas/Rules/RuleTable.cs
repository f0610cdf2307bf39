namespace CnfPrep.Formulas;

/// <summary>A rule and the clauses that it holds.</summary>
/// <param name="Rule">Its text and place.</param>
/// <param name="First">The index of its first clause.</param>
/// <param name="End">The index after its last clause.</param>
/// <param name="IsOfTree">
/// Whether it is a relation of a feature tree or gives a number its range, so that nobody can simply delete it.
/// </param>
internal readonly record struct RuleSpan(Rule Rule, int First, int End, bool IsOfTree = false)
{
    /// <summary>Null for most rules.</summary>
    public RuleGrounds? Grounds { get; init; }
}

/// <summary>What a reason has to say beside a rule with arithmetic.</summary>
/// <param name="Premises">The indexes of the spans that its clauses take for granted, such as a number's range.</param>
/// <param name="Totals">The totals that it limits.</param>
internal sealed record RuleGrounds(int[] Premises, LimitedTotal[] Totals);

/// <summary>The total of an attribute, which a rule holds down or up.</summary>
/// <param name="Attribute">What is added up.</param>
/// <param name="Root">The index of the feature whose subtree counts, or -1 for all.</param>
/// <param name="End">Only features before this index count.</param>
/// <param name="IsHeldDown">Whether a higher total can break the rule, or else a lower one.</param>
internal sealed record LimitedTotal(string Attribute, int Root, int End, bool IsHeldDown);

/// <summary>What a formula's clauses stand for. A clause that is in no span always holds.</summary>
/// <param name="Spans">In the order of the clauses, without overlap.</param>
/// <param name="Helpers">Null unless the clauses come from our own translation.</param>
internal sealed record RuleTable(RuleSpan[] Spans, HelperTable? Helpers = null);
