using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Translation;

/// <summary>Gives features their values, and makes the variables that hold them.</summary>
internal static class ValueDeclarations
{
    public static void GiveNumber(
        this FeatureModel model, int feature, FeatureType type, Fraction min, Fraction max, Fraction step)
    {
        var node = model.Features[feature];
        var grid = NumberGrid.Of(min, max, step) ?? throw node.Place.Error(
            ModelCodes.PastLimit,
            $"'{node.Name}' runs from {min} to {max} in steps of {step},",
            "which is past the limit of 2^60 values or of 28 digits. Give it a smaller range or a larger step.");
        model.Features[feature] = node with { Type = type, Code = model.NewNumber(grid) };
    }

    /// <summary>Adds a feature's copy to the group of those, and returns its index.</summary>
    public static int AddCopy(this FeatureModel model, int group, int number)
    {
        var owner = model.Features[model.Groups[group].Parent];
        var label = FeatureAttribute.OfText(
            AttributeList.Label, FormattableString.Invariant($"{owner.Label} {number}"), owner.Place);
        FeatureAttribute[] attributes = owner.Attributes.Named(AttributeList.Abstract) is { } mark
            ? [label, mark]
            : [label];
        var copy = model.Add(FormattableString.Invariant($"{owner.Name}[{number}]"), group, owner.Place, attributes);
        model.Change(copy, node => node with { Copy = number });
        return copy;
    }

    public static void GiveCopies(this FeatureModel model, int feature, int least, IEnumerable<int> copies)
    {
        var code = new CopiesCode(Math.Max(1, least), [.. copies.Select(copy => model.Features[copy].Variable)]);
        model.Change(feature, node => node with { Type = FeatureType.Quantity, Code = code });
    }

    /// <summary>Lets a quantity have no copy, even where it is mandatory.</summary>
    public static void AllowNoCopy(this FeatureModel model, int feature) => model.Change(feature, node => node with
    {
        AllowsNoCopy = true,
        IsOptional = node.IsOptional || (node.Group >= 0 && model.Groups[node.Group].Kind == GroupKind.Mandatory),
    });

    /// <param name="model">Holds the feature.</param>
    /// <param name="feature">It becomes a string.</param>
    /// <param name="known">The texts that it is compared with.</param>
    /// <param name="maxLength">That of any other text; null where no rule reads it.</param>
    /// <param name="previous">The last so far of the strings that it is compared with, if there is any.</param>
    public static TextCode GiveText(
        this FeatureModel model, int feature, string[] known, int? maxLength, TextCode? previous)
    {
        var node = model.Features[feature];
        var position = previous is null ? 0 : previous.Position + 1;
        if (position == ModelLimits.MaxComparedStrings)
        {
            throw node.Place.Error(
                ModelCodes.PastLimit,
                $"More than the limit of {ModelLimits.MaxComparedStrings} strings are compared with each other.");
        }

        // There is only one empty text, so it cannot be one of several others.
        known = maxLength is null || known.Contains("") ? known : [.. known, ""];
        var bits = model.NewVariables(new NumberGrid(0, 1, known.Length).BitCount);
        var length = maxLength is { } most ? model.NewNumber(new NumberGrid(1, 1, Math.Max(0, most - 1))) : null;
        var code = new TextCode(known, bits, length, position, model.NewVariables(position))
        {
            Circle = previous?.Circle ?? node.Variable,
        };
        model.Features[feature] = node with { Type = FeatureType.String, Code = code };
        return code;
    }

    private static NumberCode NewNumber(this FeatureModel model, NumberGrid grid) =>
        new(grid, model.NewVariables(grid.BitCount));
}
