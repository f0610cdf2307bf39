namespace CnfPrep.Engine;

/// <summary>
/// The work of <see cref="SetBlocked"/> and <see cref="SuperBlocked"/>: searches each clause for its blocking sets.
/// </summary>
internal sealed class LocalRedundancy(Toolbox tools, bool splitsOnExternals) : ITechnique
{
    /// <summary>
    /// <c>set-blocked</c>, set-blocked clause elimination. A false clause can be repaired by setting several of its
    /// literals true at once, if that breaks no other clause.
    /// </summary>
    public static TechniqueInfo SetBlocked => new(
        "set-blocked",
        "Removes clauses that a set of their literals blocks.",
        Keeps.Projection,
        tools => new LocalRedundancy(tools, splitsOnExternals: false),
        EndsAtFixpoint: true);

    /// <summary>
    /// <c>super-blocked</c>, super-blocked clause elimination. The set that repairs a clause may depend on variables
    /// outside it. The clause is then equivalent to one wider clause for each case, and each of those is set-blocked.
    /// </summary>
    public static TechniqueInfo SuperBlocked => new(
        "super-blocked",
        "Removes clauses that are set-blocked in every case of the variables around them.",
        Keeps.Projection,
        tools => new LocalRedundancy(tools, splitsOnExternals: true));

    public void Run()
    {
        var formula = tools.Formula;
        new Bce(formula).Run();

        var search = new BlockingSetSearch(
            formula, tools.Settings.MaxSetSize, splitsOnExternals ? tools.Settings.MaxExternal : null);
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
