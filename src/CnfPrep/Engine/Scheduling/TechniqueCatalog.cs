using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>Every technique. One that is listed here can be chosen by name, and is covered by the property tests.</summary>
internal static class TechniqueCatalog
{
    public static IReadOnlyList<TechniqueInfo> All { get; } =
    [
        Units.Info,
        Se.Info,
        Strengthen.Info,
        Hte.Info,
        Hse.Info,
        Ate.Info,
        Bce.Info,
        Hbce.Info,
        Abce.Info,
        Cce.Info,
        Hcce.Info,
        Acce.Info,
        Rate.Info,
        BoundedClause.Info,
        Bve.Info,
        SetBlocked.Info,
        SuperBlocked.Info,
        Equivalences.Info,
        Probe.Info,
        Backbone.Info,
        Vivify.Info,
        Congruence.Info,
        Sweep.Info,
        Fraig.Info,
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
            $"'{name}' is not a technique.{NearestWords.Suggestion(name, names)} Choose from {string.Join(", ", names)}.");
    }
}
