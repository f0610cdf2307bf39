using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>Reads what FeatureIDE keeps inside a feature: its attributes, and its description as one more.</summary>
internal static class FeatureIdeAttributes
{
    /// <summary>
    /// Leaves the current element. Null if it says nothing. A value that does not fit its type is kept as text, so only
    /// a total of it is an error.
    /// </summary>
    public static FeatureAttribute? Read(XmlCursor xml)
    {
        var place = xml.Place;
        if (xml.Name == "description")
        {
            var words = RuleText.OneLine(xml.ReadText());
            return words == "" ? null : FeatureAttribute.OfText(AttributeList.Description, words, place);
        }

        var name = RuleText.OneLine(xml.Attribute("name"));
        var type = xml.Attribute("type")?.Trim().ToUpperInvariant();
        var unit = RuleText.OneLine(xml.Attribute("unit"));
        var value = RuleText.OneLine(xml.Attribute("value"));
        xml.Skip();
        return name == "" ? null
            : type == "STRING" && value != "" ? FeatureAttribute.OfText(name, value, place)
            : bool.TryParse(value, out var truth) ? FeatureAttribute.OfTruth(name, truth, place)
            : value == "" || Fraction.Parse(value) is not null
                ? FeatureAttribute.OfNumber(name, Fraction.Parse(value), unit, place)
            : FeatureAttribute.OfText(name, value, place);
    }
}
