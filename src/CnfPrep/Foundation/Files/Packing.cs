using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Deflate;
using SharpCompress.Compressors.ZStandard;

namespace CnfPrep.Foundation;

/// <summary>
/// Compresses an output whose name says so. The packers are managed code, whose bytes do not depend on the processor.
/// </summary>
internal static class Packing
{
    /// <summary>What opens a packer on a stream, for a name that asks for one; otherwise null.</summary>
    public static Func<Stream, Stream>? For(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".GZ" => target => new GZipStream(target, CompressionMode.Compress) { LastModified = DateTime.UnixEpoch },
        ".BZ2" => target => BZip2Stream.Create(
            target, CompressionMode.Compress, decompressConcatenated: false, leaveOpen: true),
        ".ZST" => target => new CompressionStream(target),
        ".XZ" or ".LZMA" or ".LZ" or ".LZ4" or ".ZIP" or ".7Z" or ".BR" or ".TGZ" => throw new CnfException(
            FileCodes.CannotPack,
            $"{Path.GetExtension(path)} files cannot be written. "
            + "End the name in .gz, .bz2 or .zst, or write plain text and pack it yourself.",
            path),
        _ => null,
    };
}
