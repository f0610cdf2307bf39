using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// <c>probe</c>. Propagate a variable both ways. If one way ends in a conflict, the other holds in every model. So
/// does a literal that both ways imply, and a literal that follows the variable both ways is equivalent to it.
/// </summary>
internal sealed class Probe(Toolbox tools) : ITechnique
{
    private readonly WorkingFormula _formula = tools.Formula;
    private readonly Lookahead _lookahead = tools.NewLookahead(Extension.Asymmetric);
    private readonly LiteralSet _implied = new();
    private readonly FlatList<Literal> _necessary = new();

    public static TechniqueInfo Info => new(
        "probe",
        "Fixes and merges literals by propagating each variable both ways.",
        Keeps.Count,
        tools => new Probe(tools));

    private Propagator Propagator => _lookahead.Propagator;

    public void Run()
    {
        var unitsBefore = _formula.NewUnits.Count;
        _implied.GrowTo(_formula.LiteralLimit);
        if (!_lookahead.AssertUnits())
            _formula.AddImplied([]);

        for (var left = _formula.VariableCount; left > 0 && !_formula.ShouldStop; left--)
        {
            tools.LastProbed = (tools.LastProbed + 1) % _formula.VariableCount;
            var probe = Literal.Positive(tools.LastProbed);
            if (_formula.Occurs(probe.Variable)
                && !Propagator.IsAssigned(probe)
                && tools.Substitution.Find(probe) == probe)
            {
                TryBothWays(probe);
            }
        }

        tools.ApplyFindings(foundUnits: _formula.NewUnits.Count > unitsBefore);
    }

    private void TryBothWays(Literal probe)
    {
        var start = Propagator.Trail.Length + 1;
        _implied.Clear();
        _necessary.Clear();
        if (!Try(probe))
            return;
        foreach (var literal in Propagator.Trail[start..])
            _implied.Add(literal);
        Propagator.Backtrack(0);

        if (!Try(~probe))
            return;
        foreach (var literal in Propagator.Trail[start..])
        {
            if (_implied.Contains(literal))
                _necessary.Add(literal);
            else if (_implied.Contains(~literal))
                tools.Substitution.Merge(~probe, literal);
        }

        Propagator.Backtrack(0);
        foreach (var literal in _necessary)
        {
            if (Propagator.IsTrue(literal) || _formula.IsRefuted)
                continue;
            _formula.Lemmas?.Add([probe, literal]);
            Learn(literal);
            _formula.Lemmas?.Delete([probe, literal]);
        }
    }

    private bool Try(Literal literal)
    {
        Propagator.OpenLevel();
        if (_lookahead.Assume(literal))
            return true;
        Propagator.Backtrack(0);
        Learn(~literal);
        return false;
    }

    private void Learn(Literal unit)
    {
        _formula.AddUnit(unit);
        if (!_lookahead.Assume(unit))
            _formula.AddImplied([]);
    }
}
