using System.Globalization;
using System.Net;
using System.Text;

namespace CnfPrep.Jobs;

/// <summary>
/// Writes markup in which every interpolated string is escaped, and every number is the same in any culture.
/// </summary>
internal sealed class HtmlWriter(Stream stream) : IDisposable
{
    private readonly StreamWriter _writer = new(
        stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), leaveOpen: true);

    public void Line(FormattableString markup)
    {
        var values = Array.ConvertAll(markup.GetArguments(), Escaped);
        _writer.Write(string.Format(CultureInfo.InvariantCulture, markup.Format, values));
        _writer.Write('\n');
    }

    /// <summary>Wraps one of the page's own files, which are embedded in the assembly, in an element.</summary>
    public void Embed(string element, string file) => Wrap($"<{element}>", $"</{element}>", target =>
    {
        using var resource = typeof(HtmlWriter).Assembly.GetManifestResourceStream(file)!;
        resource.CopyTo(target);
    });

    /// <summary>Puts bytes that need no escaping between two tags.</summary>
    public void Wrap(string open, string close, Action<Stream> write)
    {
        _writer.Write(open);
        _writer.Flush();
        write(stream);
        _writer.Write(close + "\n");
    }

    public void Dispose() => _writer.Dispose();

    // Only numbers pass as they are, so that a value of a new type cannot slip through as markup.
    private static object? Escaped(object? value) =>
        value is int or long or double ? value : WebUtility.HtmlEncode(value?.ToString());
}
