using System.Xml;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// Reads a configuration as FeatureIDE saves it: in XML, or as a <c>.config</c> file with one chosen name a line.
/// Neither has values.
/// </summary>
internal static class FeatureIdeOrderReader
{
    private const int Window = 4096;
    private const string Selected = "selected";
    private const string Unselected = "unselected";

    /// <summary>Null if the text is neither, or the formula is no feature model.</summary>
    public static Order? TryRead(TextCursor text, VariableWords words, CancellationToken cancellation)
    {
        if (!words.Names.AreFeatures)
            return null;
        var isXml = text.SkipWhitespace() == '<' && text.Peek(Window).IndexOf("onfiguration"u8) >= 0;
        var first = NameIn(CommentReader.Decode(text.PeekLine(Window)));
        var isList = text.Name?.EndsWith(".config", StringComparison.OrdinalIgnoreCase) == true
            || (words.Names.Has(first) && !first.Contains("SAT", StringComparison.OrdinalIgnoreCase));
        if (!isXml && !isList)
            return null;

        var skipped = (int)text.Line - 1;
        if (text.Peek(ModelLimits.MaxBytes).Length >= ModelLimits.MaxBytes)
            throw ModelText.TooLarge(text.Name);
        var content = CommentReader.Decode(text.Buffered.TrimEnd(TextCursor.EndOfFileMark));
        return isXml ? ReadXml(content, text.Name, words, cancellation) : ReadList(content, skipped, text.Name, words);
    }

    private static string NameIn(string line) =>
        NameQuoting.Trim(line) is ['"', .. var inside, '"'] ? inside : NameQuoting.Trim(line);

    private static Order ReadList(string content, int skippedLines, string? source, VariableWords words)
    {
        var lines = content.ReplaceLineEndings("\n").Split('\n').Index();
        var chosen = lines.Select(line => new NamedValue(NameIn(line.Item), "true", skippedLines + line.Index + 1));
        var form = new OrderForm(HasBareNames: true, ListsAll: false, HasValues: false);
        return Order.Of([.. chosen.Where(value => value.Word != "")], choices: null, form, words, source);
    }

    private static Order ReadXml(string content, string? source, VariableWords words, CancellationToken cancellation)
    {
        var file = new ModelFile(source, RuleText.FileName(source));
        var values = new List<NamedValue>();
        var choices = new List<NamedValue>();
        try
        {
            using var xml = new XmlCursor(content, file, cancellation);
            if (!xml.NextChild() || xml.Name is not ("configuration" or "extendedConfiguration"))
                throw xml.Place.Error(AnswerCodes.Malformed, $"A saved configuration has <configuration> as its root.");
            while (xml.NextChild())
            {
                if (xml.Name == "feature")
                    ReadFeature(xml, values, choices);
                xml.Skip();
            }

            xml.NextChild();
        }
        catch (XmlException fault)
        {
            throw XmlCursor.NotWellFormed(fault, file, AnswerCodes.Malformed);
        }

        return Order.Of(values, choices, new OrderForm(HasBareNames: true, HasValues: false), words, source);
    }

    /// <summary>
    /// What the user chose goes before what FeatureIDE concluded, and what is left open is not chosen.
    /// </summary>
    private static void ReadFeature(XmlCursor xml, List<NamedValue> values, List<NamedValue> choices)
    {
        var name = xml.Attribute("name")
            ?? throw xml.Place.Error(AnswerCodes.Malformed, $"This <feature> has no name.");
        var manual = StateOf("manual");
        values.Add(new NamedValue(name, (manual ?? StateOf("automatic")) == true ? "true" : "false", xml.Place.Line));
        if (manual is not null)
            choices.Add(values[^1]);

        bool? StateOf(string attribute) => xml.Attribute(attribute) switch
        {
            Selected => true,
            Unselected => false,
            null or "undefined" => null,
            var other => throw xml.Place.Error(
                AnswerCodes.Malformed,
                $"'{attribute}' cannot be '{RuleText.OneLine(other, 40)}'. Use {Selected} or {Unselected}."),
        };
    }
}
