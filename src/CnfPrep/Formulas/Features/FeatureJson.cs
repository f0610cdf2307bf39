using System.Text.Json;
using CnfPrep.Foundation;

namespace CnfPrep.Formulas;

/// <summary>
/// A tree in JSON. It is a flat list in which groups name their members, since a reader's depth is limited and a tree's
/// hardly is.
/// </summary>
internal static class FeatureJson
{
    public static void WriteTree(this Utf8JsonWriter json, FeatureTree tree)
    {
        json.WriteStartArray();
        foreach (var feature in tree)
            json.WriteFeature(feature);
        json.WriteEndArray();
    }

    public static void WriteFeature(this Utf8JsonWriter json, Feature feature)
    {
        json.WriteStartObject();
        json.WriteString("name", feature.Name);
        json.WriteString("label", feature.Label);
        json.WriteString("type", Word(feature.Type));
        json.WriteBoolean("abstract", feature.IsAbstract);
        json.WriteString("parent", feature.Parent?.Name);
        if (feature is { Min: { } min, Max: { } max, Step: { } step })
        {
            json.WriteNumber("min", min);
            json.WriteNumber("max", max);
            json.WriteNumber("step", step);
        }

        if (feature.Type == FeatureType.String)
            json.WriteStrings("texts", feature.Texts);
        if (feature.Node.Code is TextCode { Length: { } length })
            json.WriteNumber("maxLength", length.Grid.Max);
        if (feature.HasDefaultLimit)
            json.WriteBoolean("hasDefaultLimit", true);
        json.WritePlace(feature.File, feature.Line);

        json.WriteStartObject("attributes");
        foreach (var attribute in feature.Node.Attributes)
            json.WriteAttribute(attribute);
        json.WriteEndObject();

        json.WriteStartArray("groups");
        foreach (var group in feature.Groups)
            json.WriteGroup(group);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    public static void WriteGroup(this Utf8JsonWriter json, FeatureGroup group)
    {
        json.WriteStartObject();
        json.WriteString("kind", Word(group.Kind));
        json.WriteNumber("min", group.Min);
        json.WriteNumber("max", group.Max);
        json.WriteStrings("features", group.Features.Select(member => member.Name));
        json.WritePlace(group.File, group.Line);
        json.WriteEndObject();
    }

    /// <summary>A feature's value: true, false, null, a decimal or a string.</summary>
    public static void WriteValue(this Utf8JsonWriter json, string property, object? value)
    {
        if (value is bool truth)
            json.WriteBoolean(property, truth);
        else if (value is decimal number)
            json.WriteNumber(property, number);
        else
            json.WriteString(property, (string?)value);
    }

    public static void WriteNumber(this Utf8JsonWriter json, string property, Fraction number)
    {
        json.WritePropertyName(property);
        json.WriteRawValue(number.ToString());
    }

    public static void WriteStrings(this Utf8JsonWriter json, string property, IEnumerable<string> items)
    {
        json.WriteStartArray(property);
        foreach (var item in items)
            json.WriteStringValue(item);
        json.WriteEndArray();
    }

    public static void WritePlace(this Utf8JsonWriter json, string? file, int line)
    {
        json.WriteString("file", file);
        json.WriteNumber("line", line);
    }

    /// <summary>
    /// A member of an enumeration as JSON has it, here and through <see cref="WordJsonConverter{T}"/>.
    /// </summary>
    public static string Word<T>(T member)
        where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(member.ToString());

    private static void WriteAttribute(this Utf8JsonWriter json, FeatureAttribute attribute)
    {
        const string Value = "value";
        json.WriteStartObject(attribute.Name);
        json.WriteString("type", Word(attribute.Type));
        if (attribute.Exact is { } number)
            json.WriteNumber(Value, number);
        else if (attribute.Type == AttributeType.List)
            json.WriteStrings(Value, attribute.Items);
        else if (attribute.Type == AttributeType.Boolean)
            json.WriteBoolean(Value, attribute.IsTrue);
        else
            json.WriteString(Value, attribute.Type == AttributeType.None ? null : attribute.Text);
        if (attribute.Unit is not null)
            json.WriteString("unit", attribute.Unit);
        json.WritePlace(attribute.File, attribute.Line);
        json.WriteEndObject();
    }
}
