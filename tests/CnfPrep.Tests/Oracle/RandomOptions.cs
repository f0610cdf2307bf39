using System.Globalization;
using System.Reflection;
using CnfPrep.Engine;

namespace CnfPrep.Tests.Oracle;

/// <summary>
/// Options that vary all that can be varied. A technique takes part by being in the catalogue, and an option by being
/// public: one that has no way to be drawn fails every test that uses this.
/// </summary>
internal static class RandomOptions
{
    public static string[] TechniqueNames { get; } = [.. TechniqueCatalog.All.Select(technique => technique.Name)];

    public static int[] Frozen(Dice dice, int variables)
    {
        var rarity = dice.Pick([1, 2, 2, 4, 4, 1000, 1000, 1000]);
        return [.. Enumerable.Range(1, variables).Where(_ => dice.OneIn(rarity))];
    }

    public static PreprocessOptions Any(Dice dice, int[] frozen)
    {
        var options = new PreprocessOptions();
        foreach (var option in typeof(PreprocessOptions).GetProperties().OrderBy(option => option.Name, StringComparer.Ordinal))
            option.SetValue(options, Draw(dice, option, frozen));
        if (options.Preserve != Preserve.Count)
            return options;
        return options with { Techniques = [.. options.Techniques.Where(name => TechniqueCatalog.Named(name).Keeps >= Keeps.Count)] };
    }

    /// <summary>The same, for an extension. Where the count cannot be kept, it is not asked for.</summary>
    public static PreprocessOptions ForExtending(Dice dice, int[] frozen, SimplifiedFormula earlier)
    {
        var options = Any(dice, frozen);
        var mayBeRefused = earlier.Reduction.HasHelpers || (earlier.Reduction.KeepsCount && options.Preserve == Preserve.Auto);
        return mayBeRefused ? options with { Preserve = Preserve.Satisfiability } : options;
    }

    /// <summary>For tests of the simplified formula's own count: without the options that ask for another.</summary>
    public static PreprocessOptions HeedingTheFile(PreprocessOptions options) =>
        options with { IgnoreProjection = false, WriteProjection = false, FreezeNamed = false };

    public static string[] Items(IEnumerable<int> literals) =>
        [.. literals.Select(literal => literal.ToString(CultureInfo.InvariantCulture))];

    public static string Show(PreprocessOptions options) =>
        $"techniques {string.Join(',', options.Techniques)}; without {string.Join(',', options.Without)}; frozen "
        + $"{string.Join(',', options.Freeze)}; {options}";

    private static object? Draw(Dice dice, PropertyInfo option, int[] frozen) => option.Name switch
    {
        nameof(PreprocessOptions.Techniques) => dice.OneIn(4)
            ? []
            : dice.Shuffled(TechniqueNames)[..(dice.OneIn(8) ? TechniqueNames.Length : dice.Between(1, 5))],
        nameof(PreprocessOptions.Without) => dice.Shuffled(TechniqueNames)[..(dice.OneIn(4) ? 2 : 0)],
        nameof(PreprocessOptions.Budget) => dice.OneIn(4) ? (long)dice.Between(0, 1 << dice.Between(4, 13)) : null,
        nameof(PreprocessOptions.Freeze) => Items(frozen),
        nameof(PreprocessOptions.FreezeAll) => dice.OneIn(20),
        nameof(PreprocessOptions.Preserve) => dice.OneIn(8) ? Preserve.Count : dice.Pick([Preserve.Auto, Preserve.Satisfiability]),
        nameof(PreprocessOptions.Protect) => dice.OneIn(4) ? (ProtectedClauses)dice.Between(0, 7) : ProtectedClauses.None,
        nameof(PreprocessOptions.MaxSetSize) => dice.Between(1, 4),
        nameof(PreprocessOptions.MaxExternal) => dice.Between(0, 8),
        _ when option.PropertyType == typeof(bool) => dice.OneIn(4),
        _ when option.PropertyType.IsEnum => dice.Pick([.. Enum.GetValues(option.PropertyType).Cast<object>()]),
        _ => throw new InvalidOperationException($"Say here how the option {option.Name} is drawn."),
    };
}
