using System.Globalization;
using CnfPrep.Scheduling;

namespace CnfPrep.Tests.Oracle;

/// <summary>Options that vary all that can be varied. A technique takes part by being in the catalogue.</summary>
internal static class RandomOptions
{
    public static string[] TechniqueNames { get; } = [.. TechniqueCatalog.All.Select(technique => technique.Name)];

    public static int[] Frozen(Dice dice, int variables)
    {
        var rarity = dice.Pick([1, 2, 2, 4, 4, 1000, 1000, 1000]);
        return [.. Enumerable.Range(1, variables).Where(_ => dice.OneIn(rarity))];
    }

    public static PreprocessOptions Any(Dice dice, int[] frozen) => new()
    {
        Effort = dice.Pick(Enum.GetValues<Effort>()),
        Techniques = dice.OneIn(4)
            ? []
            : [.. dice.Shuffled(TechniqueNames).Take(dice.OneIn(8) ? TechniqueNames.Length : dice.Between(1, 5))],
        Without = dice.OneIn(4) ? [dice.Pick(TechniqueNames), dice.Pick(TechniqueNames)] : [],
        Budget = dice.OneIn(4) ? dice.Between(0, 1 << dice.Between(4, 13)) : null,
        Freeze = Items(frozen),
        Renumber = dice.OneIn(3),
        Protect = dice.OneIn(4) ? (ProtectedClauses)dice.Between(0, 7) : ProtectedClauses.None,
        Weighted = dice.OneIn(8),
        MaxSetSize = dice.Between(1, 4),
        MaxExternal = dice.Between(0, 8),
    };

    public static string[] Items(IEnumerable<int> literals) =>
        [.. literals.Select(literal => literal.ToString(CultureInfo.InvariantCulture))];

    public static string Show(PreprocessOptions options) =>
        $"techniques {string.Join(',', options.Techniques)}; without {string.Join(',', options.Without)}; frozen "
        + $"{string.Join(',', options.Freeze)}; {options}";
}
