using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// The work of <see cref="Rate"/> and <see cref="BoundedClause"/>: replaces a clause by those of its resolvents on one
/// literal that are not yet implied. A resolvent that subsumes its partner replaces that too.
/// </summary>
internal sealed class BoundedClauseElimination(Toolbox tools, bool addsResolvents) : ITechnique
{
    private const int MaxResolvents = 4;

    private readonly WorkingFormula _formula = tools.Formula;
    private readonly FlatList<Literal> _resolvent = new();

    /// <summary>
    /// <c>rate</c>, resolution asymmetric tautology elimination. If propagation implies every resolvent of a clause on
    /// one literal, then wherever the clause is false each partner is true without that literal, which can be flipped.
    /// </summary>
    public static TechniqueInfo Rate => new(
        "rate",
        "Removes clauses whose resolvents on some literal are all implied.",
        Keeps.Projection,
        tools => new BoundedClauseElimination(tools, addsResolvents: false),
        EndsAtFixpoint: true);

    /// <summary>
    /// <c>bounded-clause</c>, bounded clause elimination. Adding the resolvents that <c>rate</c> misses is sound, and
    /// lets the clause go. It is done where that leaves fewer clauses, or as many with fewer literals, which is why it
    /// ends.
    /// </summary>
    public static TechniqueInfo BoundedClause => new(
        "bounded-clause",
        "Replaces a clause by its resolvents where the formula gets smaller.",
        Keeps.Projection,
        tools => new BoundedClauseElimination(tools, addsResolvents: true));

    public void Run()
    {
        new Bce(_formula).Run();

        var lookahead = tools.NewLookahead(Extension.Asymmetric);
        var open = new OpenResolvents(_formula, lookahead);
        var agenda = new Agenda(_formula);
        var tests = new LeaveOneOut(_formula, lookahead, (clause, isImplied) =>
        {
            agenda.Begin(clause);
            if (isImplied)
                _formula.RemoveImplied(clause);
            else
                TryPivots(clause, open);
        });
        for (var round = agenda.NextRound(); !round.IsEmpty; round = agenda.NextRound())
        {
            tests.Run(round);
            agenda.WakePartnersOfRemoved();
        }
    }

    private void TryPivots(ClauseRef clause, OpenResolvents open)
    {
        foreach (var pivot in _formula[clause])
        {
            if (_formula.IsFrozen(pivot)
                || !open.AreAtMost(addsResolvents ? MaxResolvents : 0, pivot)
                || !Shrinks(clause, pivot, open.Partners))
            {
                continue;
            }

            // A replaced partner may still propagate in the lookahead. That is sound, as its resolvent stays.
            foreach (var partner in open.Partners)
            {
                var subsumesPartner = Resolve(clause, partner, pivot);
                _formula.AddImplied(_resolvent.Span);
                if (subsumesPartner)
                    _formula.RemoveImplied(partner);
            }

            _formula.RemoveBlocked(clause, pivot);
            return;
        }
    }

    private bool Shrinks(ClauseRef clause, Literal pivot, ReadOnlySpan<ClauseRef> partners)
    {
        var clauses = -1;
        var literals = -_formula.Clauses.LengthOf(clause);
        foreach (var partner in partners)
        {
            var subsumesPartner = Resolve(clause, partner, pivot);
            clauses += subsumesPartner ? 0 : 1;
            literals += subsumesPartner ? -1 : _resolvent.Count;
        }

        return clauses < 0 || (clauses == 0 && literals < 0);
    }

    private bool Resolve(ClauseRef clause, ClauseRef partner, Literal pivot)
    {
        Resolvent.Build(_formula[clause], _formula[partner], pivot, _resolvent);
        return _resolvent.Count < _formula.Clauses.LengthOf(partner);
    }
}
