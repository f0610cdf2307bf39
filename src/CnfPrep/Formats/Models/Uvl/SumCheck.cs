using CnfPrep.Formulas;
using CnfPrep.Translation;

namespace CnfPrep.Formats;

/// <summary>
/// Finds what makes a sum other than its author meant: an attribute in two spellings, or in two units.
/// </summary>
internal sealed class SumCheck(FeatureModel model, Dictionary<int, Dictionary<string, UvlValue>> attributes)
{
    private const int MaxWarnings = 10;
    private const int LongEnoughForSlips = 5;

    /// <param name="sums">All that the constraints hold.</param>
    /// <param name="used">The attributes that some constraint names, and so are spelt as intended.</param>
    public IEnumerable<Diagnostic> Warnings(List<UvlSum> sums, HashSet<string> used) =>
        sums.Distinct().SelectMany(sum => Spellings(sum, used).Concat(Units(sum))).Distinct().Take(MaxWarnings);

    private static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    // Height beside Weight, and Cost2 beside Cost1, are no slips.
    private static bool IsSlipOf(string name, string summed) =>
        Letters(name) == Letters(summed)
        || (summed.Length >= LongEnoughForSlips
            && Letters(name).StartsWith(
                Letters(summed)[..Math.Min(1, Letters(summed).Length)], StringComparison.Ordinal)
            && !(name + summed).Any(char.IsDigit)
            && NearestWords.Misspelt(summed, [name]).Length > 0);

    private IEnumerable<(int Feature, Dictionary<string, UvlValue> Own)> Within(UvlSum sum) =>
        Enumerable.Range(sum.First, sum.End - sum.First).Where(attributes.ContainsKey).Select(
            feature => (feature, attributes[feature]));

    private IEnumerable<Diagnostic> Spellings(UvlSum sum, HashSet<string> used)
    {
        var besideIt = Within(sum).Where(entry => entry.Own.ContainsKey(sum.Attribute)).SelectMany(
            entry => entry.Own.Keys);
        var names = Within(sum).SelectMany(entry => entry.Own.Keys).Distinct();
        var slips = names.Except(used).Except(besideIt).Where(name => IsSlipOf(name, sum.Attribute)).ToList();
        foreach (var (feature, own) in Within(sum))
        {
            foreach (var slip in slips.Where(own.ContainsKey))
            {
                var message =
                    $"'{slip}' of {model.Names[feature]} is not part of sum({sum.Attribute}). "
                    + "Spell both alike if it should be.";
                yield return own[slip].Place.Warning(ModelCodes.OtherSpelling, message);
            }
        }
    }

    private IEnumerable<Diagnostic> Units(UvlSum sum)
    {
        var units = Within(sum)
            .Select(entry => entry.Own.GetValueOrDefault(sum.Attribute + ".unit"))
            .OfType<UvlValue>()
            .Where(unit => !string.IsNullOrWhiteSpace(unit.Text))
            .DistinctBy(unit => unit.Text!.Trim())
            .ToList();
        return units.Skip(1).Select(unit => unit.Place.Warning(
            ModelCodes.MixedUnits,
            $"sum({sum.Attribute}) adds '{unit.Text}' to '{units[0].Text}' as plain numbers. Use one unit."));
    }
}
