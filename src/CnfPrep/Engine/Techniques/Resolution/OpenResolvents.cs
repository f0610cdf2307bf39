using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Finds the resolvents of a clause that propagation does not imply. The clause must be assumed false.
/// </summary>
internal sealed class OpenResolvents(WorkingFormula formula, Lookahead lookahead)
{
    private readonly FlatList<ClauseRef> _partners = new();

    /// <summary>The partners whose resolvents are not implied.</summary>
    public ReadOnlySpan<ClauseRef> Partners => _partners.Span;

    /// <summary>Returns false, and stops, when there are more than the limit or the budget ends.</summary>
    public bool AreAtMost(int limit, Literal pivot)
    {
        _partners.Clear();
        var propagator = lookahead.Propagator;
        var level = propagator.Level;
        var partners = formula.Occurrences[~pivot];
        for (var i = 0; i < partners.Length; i++)
        {
            var partner = partners[i];
            formula.Budget.Spend(1);
            propagator.OpenLevel();
            var isOpen = lookahead.Falsify(formula[partner.Clause], except: ~pivot);
            propagator.Backtrack(level);
            if (isOpen)
            {
                // It is likely to stop the next clause too.
                (partners[_partners.Count], partners[i]) = (partner, partners[_partners.Count]);
                _partners.Add(partner.Clause);
            }

            if (_partners.Count > limit || formula.ShouldStop)
                return false;
        }

        return true;
    }
}
