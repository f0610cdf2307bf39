namespace CnfPrep.Engine;

/// <summary>The work of <see cref="SetBlocked"/> and <see cref="SuperBlocked"/>: searches each clause for its blocking sets.</summary>
internal sealed class LocalRedundancy(Toolbox tools, bool splitsOnExternals) : ITechnique
{
    public void Run()
    {
        var formula = tools.Formula;
        new Bce(formula).Run();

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
