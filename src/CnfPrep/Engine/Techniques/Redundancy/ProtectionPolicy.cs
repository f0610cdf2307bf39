namespace CnfPrep.Engine;

/// <summary>
/// The clauses that <c>ate</c> does not test, after the policies of Fourdrinoy, Grégoire, Mazure and Saïs.
/// </summary>
internal sealed class ProtectionPolicy
{
    private readonly WorkingFormula _formula;
    private readonly ProtectedClauses _kinds;
    private readonly LiteralSet? _inBinaryClause;

    public ProtectionPolicy(WorkingFormula formula, TechniqueSettings settings)
    {
        _formula = formula;
        _kinds = settings.Protect;
        if (!settings.Weighted)
            return;

        _inBinaryClause = new LiteralSet();
        _inBinaryClause.GrowTo(formula.LiteralLimit);
        foreach (var clause in formula.Clauses)
        {
            if (formula[clause] is [var first, var second])
            {
                _inBinaryClause.Add(first);
                _inBinaryClause.Add(second);
            }
        }
    }

    public bool Protects(ClauseRef clause)
    {
        var literals = _formula[clause];
        var negative = 0;
        var hasWeight = _inBinaryClause is null;
        foreach (var literal in literals)
        {
            negative += literal.IsNegative ? 1 : 0;
            hasWeight = hasWeight || _inBinaryClause!.Contains(literal);
        }

        return !hasWeight
            || (_kinds.HasFlag(ProtectedClauses.Binary) && literals.Length <= 2)
            || (_kinds.HasFlag(ProtectedClauses.Horn) && literals.Length - negative <= 1)
            || (_kinds.HasFlag(ProtectedClauses.ReverseHorn) && negative <= 1);
    }
}
