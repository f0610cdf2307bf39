using CnfPrep.Foundation;

namespace CnfPrep.Formulas;

/// <summary>
/// Tells which names an addition brings. A misspelt one makes a new variable, and its rule then binds nothing.
/// </summary>
internal static class NewNames
{
    private const int MaxShown = 10;
    private const long MaxComparisons = 20_000_000;

    public static void Announce(NameTable added, NameTable original, List<Diagnostic> diagnostics)
    {
        if (original.Variables.Count == 0)
            return;
        string[] fresh = [.. added.UserNames.Where(name => !original.Has(name))];
        if (fresh.Length == 0)
            return;

        diagnostics.Add(Diagnostic.Note($"These names are new to the original: {Prose.Listed(fresh, MaxShown)}."));
        string[] known = [.. original.UserNames];
        var compared = fresh.Take((int)(1 + (MaxComparisons / (known.Length + 1))));
        var slips = compared.Select(name => (Name: name, Meant: SlipsOf(name))).Where(slip => slip.Meant.Length > 0);
        foreach (var (name, meant) in slips.Take(MaxShown))
        {
            var message = $"'{name}' is new, so what is said of it does not bind '{meant[0]}'. Is it misspelt?";
            diagnostics.Add(Diagnostic.Warning(NameCodes.NearAnOldName, message));
        }

        // A generator numbers its names, as x_10 and x_11. People name features.
        string[] SlipsOf(string name) => NearestWords.Misspelt(
            name, original.AreFeatures ? known : known.Where(old => !DifferInDigitsOnly(name, old)));
    }

    private static bool DifferInDigitsOnly(string first, string second) =>
        first.Where(IsNoDigit).SequenceEqual(second.Where(IsNoDigit));

    private static bool IsNoDigit(char character) => !char.IsAsciiDigit(character);
}
