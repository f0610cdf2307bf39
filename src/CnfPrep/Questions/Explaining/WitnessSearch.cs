using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Propagation redundancy. A witness satisfies the clause, and whatever it leaves of a clause that it touches is
/// implied by propagation once the clause is assumed false. A clause that fails this only gets shorter as the
/// witness grows, so it must be satisfied: branching on the ways to do that is a complete search.
/// </summary>
internal sealed class WitnessSearch
{
    private readonly Subject _subject;
    private readonly WorkingFormula _formula;
    private readonly Lookahead _lookahead;
    private readonly bool _isImplied;
    private readonly LiteralSet _witness = new();

    public WitnessSearch(Subject subject)
    {
        _subject = subject;
        _formula = subject.Formula;
        _lookahead = subject.Falsify(Extension.Asymmetric, out var consistent);
        _isImplied = !consistent || subject.HasEmptyClause || subject.IsTautology;
        _witness.GrowTo(_formula.LiteralLimit);
    }

    public (Verdict, List<string>) Check(Literal[] witness)
    {
        foreach (var literal in witness)
        {
            if (_witness.Add(literal) && _witness.Contains(~literal))
                return (Verdict.No, [$"It holds both {_subject.Show(literal)} and {_subject.Show(~literal)}."]);
        }

        if (!_subject.Clause.Any(_witness.Contains))
            return (Verdict.No, ["It does not satisfy the clause."]);
        if (FindFailing() is not { } failing)
            return Success();
        var shown = _subject.Show(failing);
        return (Verdict.No, [$"It touches the clause {shown}, and propagation does not imply what is left of that."]);
    }

    public (Verdict, List<string>) Search()
    {
        // One entry for each literal of the witness: the clause that it satisfies, and the next way to do so.
        var choices = new Stack<(Literal[] Options, int Next)>([(_subject.Clause, 0)]);
        while (choices.TryPop(out var choice))
        {
            if (_formula.ShouldStop)
                return (Verdict.Unknown, []);
            _witness.Truncate(choices.Count);
            if (choice.Next == choice.Options.Length)
                continue;
            choices.Push((choice.Options, choice.Next + 1));
            _witness.Add(choice.Options[choice.Next]);
            if (FindFailing() is not { } failing)
                return Success();
            choices.Push(([.. _formula[failing].ToArray().Where(literal => !_witness.Contains(~literal))], 0));
        }

        return (Verdict.No, []);
    }

    private (Verdict, List<string>) Success() => (Verdict.Yes, [
        $"Witness: {_subject.Show(_witness.Members)}.",
        $"Reconstruction: if {_subject.Show(_subject.Clause)} is false, set all of the witness true."]);

    // The one with the fewest ways out keeps the search narrow.
    private ClauseRef? FindFailing()
    {
        ClauseRef? failing = null;
        var fewest = int.MaxValue;
        if (!_isImplied)
        {
            foreach (var member in _witness.Members)
            {
                foreach (var partner in _formula.Occurrences[~member])
                {
                    var left = 0;
                    var isSatisfied = false;
                    foreach (var literal in _formula[partner.Clause])
                    {
                        isSatisfied |= _witness.Contains(literal);
                        left += _witness.Contains(~literal) ? 0 : 1;
                    }

                    _formula.Budget.Spend(1);
                    if (!isSatisfied && left < fewest && !IsRestImplied(partner.Clause))
                    {
                        failing = partner.Clause;
                        fewest = left;
                    }
                }
            }
        }

        return failing;
    }

    private bool IsRestImplied(ClauseRef clause)
    {
        _lookahead.Propagator.OpenLevel();
        var consistent = true;
        foreach (var literal in _formula[clause])
            consistent = consistent && (_witness.Contains(~literal) || _lookahead.Assume(~literal));
        _lookahead.Propagator.Backtrack(0);
        return !consistent;
    }
}
