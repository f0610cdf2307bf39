using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>The room that some clauses will take in a propagator, if their two lowest literals are watched.</summary>
internal sealed class ClauseCensus(int variableCount)
{
    private readonly int[] _watches = new int[2 * variableCount];

    /// <summary>For each literal.</summary>
    public ReadOnlySpan<int> Watches => _watches;

    public long WatchCount { get; private set; }

    public long LongClauses { get; private set; }

    public long LongLiterals { get; private set; }

    public void Count(ReadOnlySpan<Literal> clause)
    {
        if (clause.Length < 2)
            return;
        var lowest = int.MaxValue;
        var second = int.MaxValue;
        foreach (var literal in clause)
        {
            second = Math.Min(second, Math.Max(lowest, literal.Code));
            lowest = Math.Min(lowest, literal.Code);
        }

        _watches[lowest]++;
        _watches[second]++;
        WatchCount += 2;
        LongClauses += clause.Length > 2 ? 1 : 0;
        LongLiterals += clause.Length > 2 ? clause.Length : 0;
    }
}
