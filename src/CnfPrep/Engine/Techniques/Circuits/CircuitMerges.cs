using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Takes proved equivalences of the circuit to the formula and its proof. The later node's gate goes: the gates below
/// the two constrain nothing and show that the earlier node has its function, so the rest implies its clauses.
/// </summary>
internal sealed class CircuitMerges(Toolbox tools, Circuit circuit)
{
    private readonly WorkingFormula _formula = tools.Formula;
    private readonly FlatList<int> _merged = new();
    private readonly FlatList<Literal> _cases = new();
    private bool _foundUnits;

    public int Count => _merged.Count;

    /// <summary>Both implications must follow by unit propagation.</summary>
    public void Merge(Literal later, Literal earlier)
    {
        if (earlier.Variable == 0)
            _formula.AddImplied([circuit.ToFormula(later.NegatedIf(earlier == Circuit.False))]);
        else
            tools.Substitution.Merge(circuit.ToFormula(later), circuit.ToFormula(earlier));
        _foundUnits |= earlier.Variable == 0;
        circuit.Merge(later, earlier);
        _merged.Add(later.Variable);
    }

    /// <summary>The same for an equivalence that follows once the inputs of two gates are assigned.</summary>
    public void MergeByForm(Literal later, Literal earlier, int node, int twin)
    {
        if (_formula.Lemmas is not { } lemmas || _formula.IsRefuted)
        {
            Merge(later, earlier);
            return;
        }

        _cases.Clear();
        foreach (var gate in (ReadOnlySpan<int>)[node, twin])
        {
            if (circuit.GateOf(gate).IsConjunction)
                continue;
            foreach (var input in circuit.InputsOf(gate))
            {
                var variable = circuit.Find(input).Variable;
                if (variable > 0)
                    _cases.Add(circuit.ToFormula(Literal.Positive(variable)));
            }
        }

        _cases.Truncate(SortedLiterals.Normalise(_cases.Span));
        using var forward = Implication(later, earlier);
        using var backward = Implication(~later, ~earlier);
        Merge(later, earlier);

        CaseLemmas? Implication(Literal from, Literal to) =>
            to == ~Circuit.False ? null
            : to == Circuit.False ? new CaseLemmas(lemmas, [circuit.ToFormula(~from)], _cases.Span)
            : new CaseLemmas(lemmas, [circuit.ToFormula(~from), circuit.ToFormula(to)], _cases.Span);
    }

    public void Apply()
    {
        foreach (var node in _merged)
        {
            foreach (var clause in circuit.ClausesOf(node))
                _formula.RemoveImplied(clause);
        }

        tools.ApplyFindings(_foundUnits);
    }
}
