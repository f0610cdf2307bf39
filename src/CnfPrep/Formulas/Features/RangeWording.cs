namespace CnfPrep.Formulas;

/// <summary>Words the values that a feature can have, and the default limits that an answer may depend on.</summary>
internal static class RangeWording
{
    private const int MaxLimitsShown = 5;

    public static string Of(FeatureNode feature, string shown) =>
        Plain(feature, shown) + (feature.HasDefaultLimit ? ", by a default limit" : "");

    /// <summary>Null unless the tree has a default limit.</summary>
    public static Diagnostic? NoteOnLimits(FeatureTree? tree)
    {
        var limited = (tree?.Nodes ?? []).Where(node => node.HasDefaultLimit).DistinctBy(node => node.Place).ToList();
        if (limited.Count == 0)
            return null;
        var ranges = limited.Take(MaxLimitsShown).Select(node => Plain(node, node.Name)).ToList();
        if (limited.Count > MaxLimitsShown)
            ranges.Add(FormattableString.Invariant($"and {limited.Count - MaxLimitsShown:N0} more"));
        return Diagnostic.Note(
            $"The model leaves ranges open, so answers hold within these default limits: {string.Join("; ", ranges)}. "
            + "The attributes min, max and maxCopies change them.");
    }

    private static string Plain(FeatureNode feature, string shown) => feature.Code switch
    {
        CopiesCode copies => Copies(feature, shown, copies.Least, copies.Copies.Length),
        NumberCode { Grid: var grid } when feature.Type == FeatureType.Quantity =>
            Copies(feature, shown, grid.Min, grid.Max),
        NumberCode { Grid: var grid } => $"{shown} is {Between(grid.Min, grid.Max)}"
            + (grid.Step == 1 || grid.LastIndex == 0 ? "" : $" in steps of {Choice.WordFor(grid.Step)}"),
        TextCode { Length.Grid.Max: var longest } =>
            $"{shown} is one text of up to {Choice.WordFor(longest)} characters",
        _ => $"{shown} is one text",
    };

    private static string Copies(FeatureNode feature, string shown, decimal least, decimal most) =>
        $"The number of {shown} is {Between(feature.AllowsNoCopy ? 0 : least, most)}";

    private static string Between(decimal least, decimal most) =>
        least >= most ? Choice.WordFor(most) : $"from {Choice.WordFor(least)} to {Choice.WordFor(most)}";
}
