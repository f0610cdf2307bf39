namespace CnfPrep.Techniques;

/// <summary>
/// <c>set-blocked</c> and <c>super-blocked</c>. A false clause can be repaired by setting several of its literals
/// true at once, if that breaks no clause. The right set may depend on variables outside the clause. Then the
/// clause is split into one wider clause for each case, and each of those is set-blocked.
/// </summary>
internal sealed class LocalRedundancy(Toolbox tools, bool splitsOnExternals) : ITechnique
{
    public void Run()
    {
        var formula = tools.Formula;
        new BlockedClauses(formula).Run();

        var search = new BlockingSetSearch(formula, tools.Settings.MaxSetSize, splitsOnExternals ? tools.Settings.MaxExternal : null);
        var agenda = new Agenda(formula);
        for (var round = agenda.NextRound(); !round.IsEmpty; round = agenda.NextRound())
        {
            foreach (var clause in round)
            {
                agenda.Begin(clause);
                if (!formula.ShouldStop && search.IsRedundant(formula[clause]))
                    formula.RemoveByCases(clause, search.Cases);
            }

            agenda.WakePartnersOfRemoved();
        }
    }
}
