using System.Text.Json.Serialization;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep;

/// <summary>What an attribute holds.</summary>
[JsonConverter(typeof(WordJsonConverter<AttributeType>))]
public enum AttributeType
{
    /// <summary>It is declared and has no value, so it adds nothing to a total.</summary>
    None,

    /// <summary>An exact number.</summary>
    Number,

    /// <summary>Any text.</summary>
    Text,

    /// <summary>True or false.</summary>
    Boolean,

    /// <summary>Several values.</summary>
    List,
}

/// <summary>A named value that a feature carries, such as its price or its label.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1711", Justification = "It is the field's term.")]
public sealed class FeatureAttribute
{
    private FeatureAttribute(string name, AttributeType type, Place place)
    {
        Name = name;
        Type = type;
        Place = place;
    }

    /// <summary>One that is nested in another has a dotted name, such as <c>size.width</c>.</summary>
    public string Name { get; }

    /// <summary>What it holds.</summary>
    public AttributeType Type { get; }

    /// <summary>Null unless it is a number that a decimal holds exactly.</summary>
    public decimal? Number => Exact?.ToDecimal();

    /// <summary>The value as text: a number with a point, <c>true</c>, <c>false</c>, or items between commas.</summary>
    public string Text { get => field ??= Exact?.ToString() ?? string.Join(", ", Items); private init; }

    /// <summary>The items of a list, each as text.</summary>
    public IReadOnlyList<string> Items { get; private init; } = [];

    /// <summary>Such as <c>kg</c>; null if none is given.</summary>
    public string? Unit { get; private init; }

    /// <summary>The file that gives it, relative to the model's folder; null if that is not known.</summary>
    public string? File => Place.File.Name;

    /// <summary>Its line in that file, from 1; or 0 if that is not known.</summary>
    public int Line => Place.Line;

    internal Fraction? Exact { get; private init; }

    internal Place Place { get; }

    internal bool IsTrue => Type is AttributeType.Boolean or AttributeType.Text && Text == "true";

    /// <summary>The name and the value.</summary>
    public override string ToString() => $"{Name} {Text} {Unit}".TrimEnd();

    internal static FeatureAttribute OfNumber(string name, Fraction? number, string? unit, Place place) =>
        new(name, number is null ? AttributeType.None : AttributeType.Number, place)
        {
            Exact = number,
            Unit = string.IsNullOrWhiteSpace(unit) ? null : unit.Trim(),
        };

    internal static FeatureAttribute OfText(string name, string text, Place place) =>
        new(name, AttributeType.Text, place) { Text = text };

    internal static FeatureAttribute OfTruth(string name, bool truth, Place place) =>
        new(name, AttributeType.Boolean, place) { Text = truth ? "true" : "false" };

    internal static FeatureAttribute OfList(string name, string[] items, Place place) =>
        new(name, AttributeType.List, place) { Items = items.AsReadOnly() };
}
