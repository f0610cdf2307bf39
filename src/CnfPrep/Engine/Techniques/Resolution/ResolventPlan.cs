using System.Numerics;
using System.Runtime.Intrinsics;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Works out which resolvents eliminating a variable takes. With a definition among its clauses, those between two
/// other clauses follow from the rest. Those that another resolvent subsumes are left out as well.
/// </summary>
internal sealed class ResolventPlan(Budget budget, TechniqueSettings settings)
{
    // Comparing resolvents is quadratic, and rarely tips a large elimination.
    private const int MaxCompared = 96;

    private readonly DefinitionSearch _definitions = new(budget);
    private readonly FlatList<bool> _isGate = new();
    private readonly FlatList<ClauseBits> _resolvents = new();
    private readonly FlatList<uint> _summaries = new();
    private readonly FlatList<(int First, int Second)> _parents = new();

    /// <summary>Indices into the neighbourhood.</summary>
    public ReadOnlySpan<(int First, int Second)> Parents => _parents.Span;

    public int LiteralCount { get; private set; }

    /// <summary>Returns false if the resolvents are too many or one is too long.</summary>
    public bool Make(Neighbourhood neighbourhood, int maxCount, int maxLength)
    {
        var clauses = neighbourhood.Bits;
        _isGate.GrowTo(clauses.Length);
        var isGate = _isGate.Slice(0, clauses.Length);
        if (neighbourhood.PivotCount < 2 || !_definitions.Find(clauses, isGate))
            isGate.Fill(true);

        var limit = Math.Max(
            maxCount, Math.Min(MaxCompared, maxCount + 1 + (maxCount * settings.ResolventSlack / 100)));
        if (!Resolve(clauses, neighbourhood.PivotCount, isGate, limit))
            return false;
        if (_resolvents.Count <= MaxCompared && neighbourhood.HasSharedVariables)
            DropSubsumed();

        LiteralCount = 0;
        foreach (ref var resolvent in _resolvents)
        {
            LiteralCount += resolvent.Length;
            if (resolvent.Length > maxLength)
                return false;
        }

        return _parents.Count <= maxCount;
    }

    private bool Resolve(ReadOnlySpan<ClauseBits> clauses, int split, ReadOnlySpan<bool> isGate, int limit)
    {
        _resolvents.Clear();
        _parents.Clear();
        var parents = _parents.Append(limit + clauses.Length);
        var count = 0;
        for (var first = 0; first < split && count <= limit; first++)
        {
            budget.Spend((clauses.Length - split) >> 2);
            var clause = clauses[first];
            var isFirstGate = isGate[first];
            for (var second = split; second < clauses.Length; second++)
            {
                parents[count] = (first, second);
                count += (isFirstGate | isGate[second]) & !clause.ClashesWith(clauses[second]) ? 1 : 0;
            }
        }

        if (count > limit)
            return false;
        _parents.Truncate(count);
        foreach (var (first, second) in parents[..count])
            _resolvents.Add(clauses[first].Union(clauses[second]));
        return true;
    }

    private void DropSubsumed()
    {
        var resolvents = _resolvents.Span;
        var count = resolvents.Length;
        budget.Spend((count * count) >> 4);

        // Both signs folded into 32 bits, so that a vector rules out several subsumers at once.
        _summaries.Clear();
        foreach (ref var resolvent in resolvents)
            _summaries.Add(resolvent.Summary);
        _summaries.GrowTo(count + Vector128<uint>.Count, uint.MaxValue);

        for (var index = count - 1; index >= 0; index--)
        {
            if (!IsSubsumed(index, resolvents[..count]))
                continue;
            count--;
            resolvents[index] = resolvents[count];
            _parents[index] = _parents[count];
            _summaries[index] = _summaries[count];
        }

        _resolvents.Truncate(count);
        _parents.Truncate(count);
    }

    private bool IsSubsumed(int index, ReadOnlySpan<ClauseBits> resolvents)
    {
        var absent = Vector128.Create(~_summaries[index]);
        for (var start = 0; start < resolvents.Length; start += Vector128<uint>.Count)
        {
            var summaries = Vector128.Create<uint>(_summaries.Slice(start, Vector128<uint>.Count));
            for (var lanes = Vector128.Equals(summaries & absent, Vector128<uint>.Zero)
                .ExtractMostSignificantBits(); lanes != 0; lanes &= lanes - 1)
            {
                var other = start + BitOperations.TrailingZeroCount(lanes);
                if (other != index && other < resolvents.Length && resolvents[other].Subsumes(resolvents[index]))
                    return true;
            }
        }

        return false;
    }
}
