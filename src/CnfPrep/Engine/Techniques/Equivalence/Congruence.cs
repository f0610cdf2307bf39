using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// <c>congruence</c>. Two gates that compute the same function of equal inputs have equal outputs. Each merge can
/// make the gates that read those outputs equal in turn, so two copies of a circuit collapse from the inputs up.
/// </summary>
internal sealed class Congruence(Toolbox tools) : ITechnique
{
    private readonly WorkingFormula _formula = tools.Formula;
    private readonly Substitution _substitution = tools.Substitution;
    private readonly Gates _gates = new(tools.Formula.Clauses.ClauseCount / 2, tools.Formula.Scratch);
    private readonly GateForm _form = new(tools.Substitution.Find, Literal.None);
    private readonly GateForm _rival = new(tools.Substitution.Find, Literal.None);
    private readonly HashIndex _byForm = tools.Formula.Scratch.Own(new HashIndex());
    private readonly FlatList<int> _queue = new();
    private readonly FlatList<Literal> _cases = new();
    private readonly LiteralSet _fixed = new();
    private PooledLists<int>? _readers;

    public static TechniqueInfo Info => new(
        "congruence",
        "Merges gates that have equal inputs.",
        Keeps.Count,
        tools => new Congruence(tools));

    public void Run()
    {
        new GateExtraction(_formula).Extract(_gates, mayBeOutput: static _ => true);
        _fixed.GrowTo(_formula.LiteralLimit);
        _byForm.Reset(_gates.Count);
        for (var index = 0; index < _gates.Count && !_formula.ShouldStop; index++)
        {
            _queue.Add(index);
            while (_queue.Count > 0 && !_formula.ShouldStop)
            {
                // Later gates get their turn anyway.
                var next = _queue.Pop();
                if (next <= index)
                    Examine(next);
            }
        }

        tools.ApplyFindings(foundUnits: _fixed.Count > 0);
    }

    private void Examine(int index)
    {
        var gate = _gates[index];
        _formula.Budget.Spend(4 + gate.Arity);
        _form.Set(gate, _gates.InputsOf(gate));
        if (_form.Inputs.IsEmpty)
        {
            Fix(~_form.Output, gate);
            return;
        }

        if (_form.Inputs.Length == 1)
        {
            Merge(_form.Output, _form.Inputs[0], gate, gate);
            return;
        }

        ref var known = ref _byForm.FindOrAdd(_form.Hash, out var exists);
        if (exists && known != index)
        {
            var rival = _gates[known];
            _rival.Set(rival, _gates.InputsOf(rival));
            if (_form.IsSameFunction(_rival))
            {
                Merge(_form.Output, _rival.Output, gate, rival);
                return;
            }
        }

        known = index;
    }

    private void Fix(Literal literal, Gate gate)
    {
        if (!_fixed.Add(literal))
            return;
        using var proof = ProveByCases([literal], gate, gate);
        _formula.AddImplied([literal]);
    }

    private void Merge(Literal first, Literal second, Gate gate, Gate rival)
    {
        if (_substitution.Find(first) == _substitution.Find(second))
            return;
        using (ProveByCases([~first, second], gate, rival))
        using (ProveByCases([first, ~second], gate, rival))
        {
            if (!_substitution.Merge(first, second))
                return;
        }

        var merged = _substitution.LastMerged;
        var heir = Literal.Positive(_substitution.Find(merged).Variable);
        var start = _queue.Count;
        _readers ??= _gates.IndexReaders(_formula.LiteralLimit);
        _queue.AddRange(_readers[merged]);
        foreach (var reader in _queue.Span[start..])
            _readers.Add(heir, reader);
    }

    // With all inputs of the two gates assigned, propagation gives both outputs. Conjunctions need no cases.
    private CaseLemmas? ProveByCases(ReadOnlySpan<Literal> clause, Gate gate, Gate rival)
    {
        if (_formula.Lemmas is null || _formula.IsRefuted)
            return null;
        _cases.Clear();
        foreach (var each in (ReadOnlySpan<Gate>)[gate, rival])
        {
            if (each.IsConjunction)
                continue;
            foreach (var input in _gates.InputsOf(each))
                _cases.Add(Literal.Positive(_substitution.Find(input).Variable));
        }

        return new CaseLemmas(_formula.Lemmas, clause, _cases.Slice(0, SortedLiterals.Normalise(_cases.Span)));
    }
}
