using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using SharpCompress.Compressors.ZStandard;

namespace CnfPrep.Foundation;

/// <summary>The content of a compressed file, with damage and runaway growth turned into coded errors.</summary>
internal sealed class ArchiveStream : ForwardStream
{
    public const long MaxSize = 16L << 30;

    /// <summary>
    /// Past this size, content may be at most <see cref="MaxRatio"/> times what has been read of the archive.
    /// </summary>
    public const long RatioThreshold = 256L << 20;

    public const int MaxRatio = 1000;

    private readonly PeekableStream _source;
    private readonly string _format;
    private readonly string? _name;
    private Stream? _decoder;
    private long _size;

    private ArchiveStream(PeekableStream source, string format, string? name)
    {
        _source = source;
        _format = format;
        _name = name;
    }

    /// <summary>Opens the source if its first bytes are those of an archive.</summary>
    public static ArchiveStream? TryOpen(PeekableStream source, string? name) =>
        FormatOf(source) is { } format ? new ArchiveStream(source, format, name) : null;

    public override int Read(Span<byte> buffer)
    {
        int count;
        try
        {
            count = buffer.IsEmpty ? 0 : Decode(buffer);
        }
        catch (Exception cause) when (_format == "xz"
            && !_source.SourceFailed
            && cause is NotImplementedException or NotSupportedException)
        {
            const string Message =
                "The xz archive uses a filter that is not supported, such as --delta. "
                + "Unpack it first, or pack it with plain 'xz'.";
            throw new CnfException(InputCodes.UnsupportedArchive, Message, _name, cause);
        }
        catch (Exception cause) when (!_source.SourceFailed && cause is not OutOfMemoryException)
        {
            // The decoders report damage with many kinds of exception.
            var window = _format == "zstd" ? ", with a window of at most 128 MiB" : "";
            throw new CnfException(
                InputCodes.DamagedArchive,
                $"The {_format} archive is damaged or cut short. Fetch it again, or pack it again{window}.",
                _name,
                cause);
        }

        _size += count;
        if (_size > MaxSize)
            throw TooLarge(FormattableString.Invariant($"{MaxSize >> 30} GiB"));
        if (_size > RatioThreshold && _size / MaxRatio > _source.Position)
        {
            throw TooLarge(
                FormattableString.Invariant($"{RatioThreshold >> 20} MiB at over {MaxRatio} times its own size"));
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _decoder?.Dispose();
        base.Dispose(disposing);
    }

    private static string? FormatOf(PeekableStream source) => source.Peek(6) switch
    {
        [0x1F, 0x8B, ..] => "gzip",
        [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => "xz",
        [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', ..] => "bzip2",
        [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..] => "zstd",
        _ => null,
    };

    /// <summary>
    /// Archives may be concatenated, as parallel packers write them, so a decoder's end need not be the file's.
    /// </summary>
    private int Decode(Span<byte> buffer)
    {
        while (_decoder is not null || !_source.Peek(1).IsEmpty)
        {
            _decoder ??= OpenDecoder();
            var count = _decoder.Read(buffer);
            if (count > 0)
                return count;

            _decoder.Dispose();
            _decoder = null;
            while (_source.Peek(1) is [0, ..])
                _source.Skip(1);
        }

        return 0;
    }

    private Stream OpenDecoder() => FormatOf(_source) switch
    {
        "gzip" => new WholeGzipStream(_source),
        "xz" => new XZStream(_source),
        "bzip2" =>
            BZip2Stream.Create(_source, CompressionMode.Decompress, decompressConcatenated: false, leaveOpen: true),
        "zstd" => new DecompressionStream(_source),
        _ => throw new InvalidDataException("Other data follows the archive."),
    };

    private CnfException TooLarge(string limit) => new(
        InputCodes.ArchiveTooLarge,
        $"The {_format} archive unpacks to more than the limit of {limit}. If that is intended, unpack it first.",
        _name);
}
