using System.Text;

namespace CnfPrep.Foundation;

/// <summary>A file's content, unpacked and recoded as its first bytes say. The source stays open.</summary>
internal sealed class Input : IDisposable
{
    private const int DamageSearchBytes = 32 << 20;

    private readonly ArchiveStream? _archive;
    private PeekableStream _content;

    private Input(Stream source, string? name)
    {
        Length = source.CanSeek && source.Length > source.Position ? source.Length - source.Position : null;
        _content = new PeekableStream(source);
        _archive = ArchiveStream.TryOpen(_content, name);
        if (_archive is not null)
            Replace(_archive);
    }

    public PeekableStream Content => _content;

    /// <summary>The content's length, where that is known before reading.</summary>
    public long? Length { get; private set; }

    /// <summary>Opens a file without a buffer of its own, since every reader has one.</summary>
    public static FileStream OpenFile(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, bufferSize: 0);

    /// <summary>Lends the stream's content to a function.</summary>
    public static T Read<T>(Stream source, string? name, Func<Input, T> consume)
    {
        using var input = new Input(source, name);
        try
        {
            return consume(input);
        }
        catch (CnfException fault) when (fault.Diagnostic.Code
            is not (InputCodes.DamagedArchive or InputCodes.UnsupportedArchive or InputCodes.ArchiveTooLarge))
        {
            input.ThrowIfDamaged();
            throw;
        }
    }

    /// <summary>Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8.</summary>
    public void DecodeText()
    {
        var (encoding, markLength) = _content.Peek(4) switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [> 0, 0, > 0, 0, ..] => (Encoding.Unicode, 0),
            [0, > 0, 0, > 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        _content.Skip(markLength);
        if (encoding is not null)
            Replace(Encoding.CreateTranscodingStream(_content, encoding, Encoding.UTF8));
    }

    public void Dispose()
    {
        _content.Dispose();
        _archive?.Dispose();
    }

    /// <summary>Damage to an archive first shows as nonsense in the text, and only further on in a checksum.</summary>
    private void ThrowIfDamaged()
    {
        if (_archive is null)
            return;
        var scrap = new byte[16 << 10];
        for (int total = 0, count = 1; total < DamageSearchBytes && count > 0; total += count)
            count = _archive.Read(scrap);
    }

    private void Replace(Stream content)
    {
        _content = new PeekableStream(content);
        Length = null;
    }
}
