using CnfPrep.Clauses;
using CnfPrep.Formulas;

namespace CnfPrep.Techniques;

/// <summary>
/// Works out which resolvents eliminating a variable takes. With a definition among its clauses, those between two
/// other clauses follow from the rest. Those that another resolvent subsumes are left out as well.
/// </summary>
internal sealed class ResolventPlan(Budget budget)
{
    // Comparing resolvents is quadratic, and rarely tips a large elimination.
    private const int MaxCompared = 96;

    private readonly DefinitionSearch _definitions = new(budget);
    private readonly FlatList<bool> _isGate = new();
    private readonly FlatList<ClauseBits> _resolvents = new();
    private readonly FlatList<(int First, int Second)> _parents = new();

    /// <summary>Indices into the neighbourhood.</summary>
    public ReadOnlySpan<(int First, int Second)> Parents => _parents.Span;

    public int LiteralCount { get; private set; }

    /// <summary>Returns false if the resolvents are too many or one is too long.</summary>
    public bool Make(Neighbourhood neighbourhood, int maxCount, int maxLength)
    {
        var clauses = neighbourhood.Bits;
        var split = neighbourhood.PivotCount;
        _isGate.GrowTo(clauses.Length);
        var isGate = _isGate.Slice(0, clauses.Length);
        if (split < 2 || !_definitions.Find(clauses, isGate))
            isGate.Fill(true);

        _resolvents.Clear();
        _parents.Clear();

        // The count can still fall, when a later resolvent subsumes earlier ones.
        var giveUp = maxCount + 2 + (maxCount >> 3);
        for (var first = 0; first < split; first++)
        {
            budget.Spend((clauses.Length - split) >> 2);
            for (var second = split; second < clauses.Length; second++)
            {
                if (!(isGate[first] | isGate[second]) || clauses[first].ClashesWith(clauses[second]))
                    continue;
                Add(clauses[first].Union(clauses[second]), (first, second));
                if (_parents.Count > giveUp)
                    return false;
            }
        }

        LiteralCount = 0;
        foreach (ref var resolvent in _resolvents)
        {
            LiteralCount += resolvent.Length;
            if (resolvent.Length > maxLength)
                return false;
        }

        return _parents.Count <= maxCount;
    }

    private void Add(in ClauseBits resolvent, (int, int) parents)
    {
        if (_resolvents.Count <= MaxCompared)
        {
            budget.Spend(_resolvents.Count >> 3);
            for (var i = _resolvents.Count - 1; i >= 0; i--)
            {
                if (_resolvents[i].Subsumes(resolvent))
                    return;
                if (resolvent.Subsumes(_resolvents[i]))
                {
                    (_resolvents[i], _parents[i]) = (_resolvents[_resolvents.Count - 1], _parents[_parents.Count - 1]);
                    _resolvents.Pop();
                    _parents.Pop();
                }
            }
        }

        _resolvents.Add(resolvent);
        _parents.Add(parents);
    }
}
