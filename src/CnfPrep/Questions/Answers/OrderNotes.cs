using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>Tells a person how an order differs from the model that it is checked against.</summary>
internal static class OrderNotes
{
    private const int NamesShown = 50;

    /// <summary>What has changed and is no fault.</summary>
    public static IEnumerable<string> Changes(Order order)
    {
        if (order.Gone.Where(value => !value.IsChosen).Select(value => value.Word).ToList() is [_, ..] gone)
            yield return $"These features are gone, and were not chosen: {Prose.Listed(gone, NamesShown)}.";
        if (order.IsConfiguration && order.New.Length > 0)
            yield return $"These features are new since the order was saved: {Listed(order.New)}.";
        if (order.Unvalued.Except(order.OutOfRange).ToArray() is [_, ..] filled)
            yield return $"The format has no values, so any that fit were taken for: {Listed(filled)}.";
    }

    /// <summary>A product stays one when prices rise, but its buyer should hear that it passes their budget.</summary>
    public static IEnumerable<string> PassedBounds(Order order, FeatureTree tree, Model product) =>
        from choice in order.Choices
        where choice.IsBound
        let total = tree.Totals[choice.Name]
        let units = total.UnitsIn(literal => product[literal])
        where !new TotalChoice(choice, total).Limit.HoldsIn(literal => product[literal])
        select $"The order was saved with {choice}, and its total is {total.ToNumber(units)}.";

    /// <summary>The error for the features that are chosen and gone, each with near matches; or null.</summary>
    public static CnfException? Unknown(Order order, NameTable names, string? source)
    {
        var chosen = Array.FindAll(order.Gone, value => value.IsChosen);
        if (chosen.Length == 0)
            return null;
        var messages = chosen.Take(NamesShown)
            .Select(value => names.Unknown(NameQuoting.Unquote(value.Word) ?? value.Word).Diagnostic.Message);
        var more = chosen.Length > NamesShown ? " There are more." : "";
        return chosen[0].Placed(new CnfException(NameCodes.NoMatch, string.Join(' ', messages) + more), source);
    }

    /// <summary>A sentence, with a space before it, on the features that need a value and have none.</summary>
    public static string MissingValues(Order? order) =>
        order?.Unvalued.Intersect(order.OutOfRange).ToArray() is [_, ..] missing
            ? $" It gives no value for {Listed(missing)}."
            : "";

    private static string Listed(FeatureNode[] features) =>
        Prose.Listed(Array.ConvertAll(features, feature => feature.Name), NamesShown);
}
