using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Every technique. One that is listed here can be chosen by name, and is covered by the property tests.
/// </summary>
internal static class TechniqueCatalog
{
    public static IReadOnlyList<TechniqueInfo> All { get; } =
    [
        Units.Info,
        Subsumption.Se,
        Subsumption.Strengthen,
        EliminationHierarchy.Hte,
        EliminationHierarchy.Hse,
        EliminationHierarchy.Ate,
        Bce.Info,
        EliminationHierarchy.Hbce,
        EliminationHierarchy.Abce,
        EliminationHierarchy.Cce,
        EliminationHierarchy.Hcce,
        EliminationHierarchy.Acce,
        BoundedClauseElimination.Rate,
        BoundedClauseElimination.BoundedClause,
        Bve.Info,
        LocalRedundancy.SetBlocked,
        LocalRedundancy.SuperBlocked,
        Equivalences.Info,
        Probe.Info,
        Backbone.Info,
        Vivify.Info,
        Congruence.Info,
        Sweep.Info,
        Fraig.Info,
        Gauss.Info,
        Bva.Info,
    ];

    public static TechniqueInfo Named(string name)
    {
        foreach (var technique in All)
        {
            if (technique.Name == name)
                return technique;
        }

        string[] names = [.. All.Select(technique => technique.Name)];
        throw new CnfException(
            OptionCodes.UnknownTechnique,
            $"'{name}' is not a technique.{NearestWords.Suggestion(name, names)} Choose from "
            + $"{string.Join(", ", names)}.");
    }
}
