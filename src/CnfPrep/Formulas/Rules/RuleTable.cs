namespace CnfPrep.Formulas;

/// <summary>A rule and the clauses that it holds.</summary>
/// <param name="Rule">Its text and place.</param>
/// <param name="First">The index of its first clause.</param>
/// <param name="End">The index after its last clause.</param>
/// <param name="IsOfTree">Whether it is a relation of a feature tree, which nobody can simply delete.</param>
internal readonly record struct RuleSpan(Rule Rule, int First, int End, bool IsOfTree = false);

/// <summary>A node of a feature tree. The root's parent is 0.</summary>
internal readonly record struct Feature(int Variable, int Parent, bool IsOptional, string? File, int Line)
{
    /// <summary>
    /// Whether it only gives the tree its shape, so that an order need not list it. A stack does not keep this.
    /// </summary>
    public bool IsAbstract { get; init; }
}

/// <summary>What a formula's clauses stand for. A clause that is in no span always holds.</summary>
/// <param name="Spans">In the order of the clauses, without overlap.</param>
/// <param name="Features">Empty unless the formula is a feature model.</param>
internal sealed record RuleTable(RuleSpan[] Spans, Feature[] Features)
{
    public bool IsFeatureModel => Features.Length > 0;

    public RuleTable Renumbered(Func<int, int> newVariable) => this with
    {
        Features = Array.ConvertAll(Features, feature => feature with
        {
            Variable = newVariable(feature.Variable),
            Parent = feature.Parent == 0 ? 0 : newVariable(feature.Parent),
        }),
    };
}
