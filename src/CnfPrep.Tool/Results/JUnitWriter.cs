using System.Xml;
using CnfPrep.MSBuild.Protocol;
using static System.FormattableString;

namespace CnfPrep.Tool.Results;

/// <summary>Writes checks as JUnit XML, with a suite for each formula.</summary>
internal static class JUnitWriter
{
    public static void Write(Stream stream, IReadOnlyList<CheckRecord> checks)
    {
        var settings = new XmlWriterSettings { Encoding = Fields.Utf8, Indent = true, NewLineChars = "\n" };
        using var xml = XmlWriter.Create(stream, settings);
        Start(xml, "testsuites", "CnfPrep", checks);
        foreach (var suite in checks.GroupBy(check => check.Group))
        {
            Start(xml, "testsuite", suite.Key, [.. suite]);
            foreach (var check in suite)
                WriteCase(xml, check);
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }

    private static void Start(XmlWriter xml, string element, string name, IReadOnlyList<CheckRecord> checks)
    {
        xml.WriteStartElement(element);
        xml.WriteAttributeString("name", Legal(name));
        xml.WriteAttributeString("tests", Invariant($"{checks.Count}"));
        xml.WriteAttributeString("failures", Invariant($"{checks.Count(check => ElementOf(check) == "failure")}"));
        xml.WriteAttributeString("errors", Invariant($"{checks.Count(check => ElementOf(check) == "error")}"));
    }

    private static string ElementOf(CheckRecord check) => check.Outcome switch
    {
        Outcome.Proved => "system-out",
        Outcome.Undecided => "error",
        _ => "failure",
    };

    private static void WriteCase(XmlWriter xml, CheckRecord check)
    {
        xml.WriteStartElement("testcase");
        xml.WriteAttributeString("classname", Legal(check.Group));
        xml.WriteAttributeString("name", Legal(check.Name));
        xml.WriteStartElement(ElementOf(check));
        if (check.Outcome != Outcome.Proved)
        {
            xml.WriteAttributeString("type", check.Code);
            xml.WriteAttributeString("message", Legal(check.Message.Split('\n')[0]));
        }

        xml.WriteString(Legal(check.Message));
        xml.WriteEndElement();
        xml.WriteEndElement();
    }

    /// <summary>XML has no way to write most control characters.</summary>
    private static string Legal(string text) => string.Concat(text.EnumerateRunes()
        .Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : "\uFFFD"));
}
