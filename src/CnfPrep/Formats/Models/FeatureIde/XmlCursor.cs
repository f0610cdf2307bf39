using System.Text;
using System.Xml;
using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>Walks the elements of an XML text. It reads no DTD and nothing outside the text.</summary>
internal sealed class XmlCursor(string text, ModelFile file, CancellationToken cancellation) : IDisposable
{
    private readonly XmlReader _reader = XmlReader.Create(new StringReader(text), new XmlReaderSettings
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    });

    // An empty element has no end tag to read.
    private bool _isInEmptyElement;

    public string Name => _reader.LocalName;

    public Place Place =>
        new(file, ((IXmlLineInfo)_reader).LineNumber, Math.Max(1, ((IXmlLineInfo)_reader).LinePosition - 1));

    public static CnfException NotWellFormed(XmlException fault, ModelFile file, string code) =>
        new Place(file, Math.Max(1, fault.LineNumber), Math.Max(1, fault.LinePosition))
            .Error(code, $"The XML is not well-formed: {RuleText.OneLine(fault.Message.Split(" Line ")[0])}");

    public string? Attribute(string name) => _reader.GetAttribute(name);

    /// <summary>
    /// Enters the next child of the current element and returns true; or leaves that element and returns false.
    /// </summary>
    public bool NextChild()
    {
        for (var node = Read(); node != XmlNodeType.EndElement; node = Read())
        {
            if (node == XmlNodeType.Element)
                return true;
            if (node is XmlNodeType.Text or XmlNodeType.CDATA && !string.IsNullOrWhiteSpace(_reader.Value))
            {
                throw Place.Error(
                    ModelCodes.Syntax, $"Text stands where an element should. A feature's name goes inside <var>.");
            }
        }

        return false;
    }

    /// <summary>Leaves the current element, and returns the text in it without any markup.</summary>
    public string ReadText()
    {
        var content = new StringBuilder();
        for (var depth = 1; depth > 0;)
        {
            var node = Read();
            depth += node switch { XmlNodeType.Element => 1, XmlNodeType.EndElement => -1, _ => 0 };
            if (node == XmlNodeType.Element && Name is "br" or "p" or "li")
                content.Append(' ');
            else if (node is not (XmlNodeType.Element or XmlNodeType.EndElement))
                content.Append(_reader.Value);
        }

        return content.ToString();
    }

    /// <summary>Leaves the current element, whatever it holds.</summary>
    public void Skip()
    {
        for (var depth = 1; depth > 0;)
            depth += Read() switch { XmlNodeType.Element => 1, XmlNodeType.EndElement => -1, _ => 0 };
    }

    public CnfException Unsupported(string where) =>
        Place.Error(ModelCodes.Unsupported, $"The element <{Name}> is not supported {where}.");

    public void Dispose() => _reader.Dispose();

    private XmlNodeType Read()
    {
        cancellation.ThrowIfCancellationRequested();
        if (_isInEmptyElement || !_reader.Read())
        {
            _isInEmptyElement = false;
            return XmlNodeType.EndElement;
        }

        if (_reader.Depth > ModelLimits.MaxNesting)
        {
            throw Place.Error(
                ModelCodes.PastLimit, $"Elements are nested deeper than the limit of {ModelLimits.MaxNesting:N0}.");
        }

        _isInEmptyElement = _reader.IsEmptyElement;
        return _reader.NodeType;
    }
}
