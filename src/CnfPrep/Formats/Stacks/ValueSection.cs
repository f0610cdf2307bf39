using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>Writes and reads how a feature's value stands in variables. A Boolean feature has nothing here.</summary>
internal static class ValueSection
{
    public static void Write(FeatureNode feature, StackOutput output)
    {
        if (feature.Type == FeatureType.Quantity)
            output.Write(feature.Code is CopiesCode { Least: var least } ? least : 0);
        if (feature.Code is NumberCode number)
            Write(number, output);
        if (feature.Code is CopiesCode copies)
            output.WriteList(copies.Copies);
        if (feature.Code is not TextCode text)
            return;

        output.WriteNames(text.Known);
        output.WriteList(text.Bits);
        output.WriteList(text.Sameness);
        output.WriteNear(text.Circle);
        output.Write(text.Length is null ? 0 : 1);
        if (text.Length is not null)
            Write(text.Length, output);
    }

    public static ValueCode? Read(ref StackInput input, FeatureType type, int maxVariable)
    {
        if (type == FeatureType.Boolean)
            return null;
        if (type == FeatureType.Quantity && input.Read(0, int.MaxValue) is > 0 and var least)
            return new CopiesCode(least, input.ReadList(1, maxVariable));
        if (type != FeatureType.String)
            return ReadNumber(ref input, maxVariable);

        var known = input.ReadNames();
        var bits = input.ReadList(1, maxVariable);
        var sameness = input.ReadList(1, maxVariable);
        var circle = input.ReadNear(1, maxVariable);
        var length = input.Read(0, 1) == 1 ? ReadNumber(ref input, maxVariable) : null;
        input.Require(
            bits.Length == new NumberGrid(0, 1, known.Length).BitCount
            && sameness.Length < ModelLimits.MaxComparedStrings
            && length?.Grid is null or { Min: 1, Step: 1, LastIndex: < NameLines.MaxLine },
            "a string does not fit its variables");
        return new TextCode(known, bits, length, sameness.Length, sameness) { Circle = circle };
    }

    /// <summary>Whether no two strings of a circle have one position.</summary>
    public static bool AreCirclesWhole(FeatureNode[] features) => features.Select(feature => feature.Code)
        .OfType<TextCode>()
        .CountBy(text => (text.Circle, text.Position))
        .All(place => place.Value == 1);

    private static void Write(NumberCode number, StackOutput output)
    {
        output.Write(Fraction.Of(number.Grid.Min));
        output.Write(Fraction.Of(number.Grid.Max));
        output.Write(Fraction.Of(number.Grid.Step));
        output.WriteList(number.Bits);
    }

    private static NumberCode ReadNumber(ref StackInput input, int maxVariable)
    {
        var min = input.ReadFraction();
        var max = input.ReadFraction();
        var step = input.ReadFraction();
        var bits = input.ReadList(1, maxVariable);
        var grid = step.Sign > 0 ? NumberGrid.Of(min, max, step) : null;
        input.Require(grid?.BitCount == bits.Length, "a number does not fit its variables");
        return new NumberCode(grid!, bits);
    }
}
