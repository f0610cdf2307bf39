using CnfPrep.Clauses;
using CnfPrep.Formulas;

namespace CnfPrep.Techniques;

/// <summary>
/// <c>probe</c>. Propagate a variable both ways. If one way ends in a conflict, the other holds in every model. So
/// does a literal that both ways imply, and a literal that follows the variable both ways is equivalent to it.
/// </summary>
internal sealed class Probing(Toolbox tools) : ITechnique
{
    private readonly WorkingFormula _formula = tools.Formula;
    private readonly Propagator _propagator = tools.Propagator;
    private readonly LiteralSet _implied = new();
    private readonly FlatList<Literal> _necessary = new();

    // A run that the budget ends is continued by the next.
    private int _nextVariable;

    public void Run()
    {
        var unitsBefore = _formula.NewUnits.Count;
        var lookahead = tools.OpenLookahead(Extension.Asymmetric);
        _implied.GrowTo(_formula.LiteralLimit);
        if (!lookahead.AssertUnits())
            _formula.AddImplied([]);

        for (var left = _formula.VariableCount; left > 0 && !_formula.ShouldStop; left--)
        {
            _nextVariable = (_nextVariable + 1) % _formula.VariableCount;
            var probe = Literal.Positive(_nextVariable);

            // A frozen unit that stands alone would fail every time.
            if (_formula.Occurrences.CountOfVariable(probe) > 1 && !_propagator.IsAssigned(probe) && tools.Substitution.Find(probe) == probe)
                Probe(lookahead, probe);
        }

        tools.ApplyFindings(foundUnits: _formula.NewUnits.Count > unitsBefore);
    }

    private void Probe(Lookahead lookahead, Literal probe)
    {
        var start = _propagator.Trail.Length + 1;
        _implied.Clear();
        _necessary.Clear();
        if (!Try(lookahead, probe))
            return;
        foreach (var literal in _propagator.Trail[start..])
            _implied.Add(literal);
        _propagator.Backtrack(0);

        if (!Try(lookahead, ~probe))
            return;
        foreach (var literal in _propagator.Trail[start..])
        {
            if (_implied.Contains(literal))
                _necessary.Add(literal);
            else if (_implied.Contains(~literal))
                tools.Substitution.Merge(~probe, literal);
        }

        _propagator.Backtrack(0);
        foreach (var literal in _necessary)
        {
            if (_propagator.IsTrue(literal) || _formula.IsRefuted)
                continue;
            _formula.Lemmas?.Add([probe, literal]);
            Learn(lookahead, literal);
            _formula.Lemmas?.Delete([probe, literal]);
        }
    }

    private bool Try(Lookahead lookahead, Literal literal)
    {
        _propagator.OpenLevel();
        if (lookahead.Assume(literal))
            return true;
        _propagator.Backtrack(0);
        Learn(lookahead, ~literal);
        return false;
    }

    private void Learn(Lookahead lookahead, Literal unit)
    {
        _formula.AddImplied([unit]);
        if (!lookahead.Assume(unit))
            _formula.AddImplied([]);
    }
}
