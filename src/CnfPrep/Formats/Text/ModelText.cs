using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>Takes a model's text into memory.</summary>
internal static class ModelText
{
    /// <summary>UTF-8, or else Latin-1, without the Ctrl-Z that DOS ends a file with.</summary>
    public static string Read(Stream content, string? path, CancellationToken cancellation) =>
        CommentReader.Decode(ReadBytes(content, path, cancellation).AsSpan().TrimEnd(TextCursor.EndOfFileMark));

    public static ArraySegment<byte> ReadBytes(Stream content, string? path, CancellationToken cancellation)
    {
        using var bytes = new MemoryStream();
        var block = new byte[1 << 16];
        for (int length; (length = content.Read(block)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            if (bytes.Length + length > ModelLimits.MaxBytes)
                throw TooLarge(path);
            bytes.Write(block, 0, length);
        }

        return new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    /// <summary>A server's request can be read only asynchronously, and the readers cannot do that.</summary>
    public static async Task<MemoryStream> BufferAsync(Stream content, string? path, CancellationToken cancellation)
    {
        var bytes = new MemoryStream();
        var block = new byte[1 << 16];
        for (int length; (length = await content.ReadAsync(block, cancellation).ConfigureAwait(false)) > 0;)
        {
            if (bytes.Length + length > ModelLimits.MaxBytes)
                throw TooLarge(path);
            bytes.Write(block, 0, length);
        }

        bytes.Position = 0;
        return bytes;
    }

    public static CnfException TooLarge(string? path) => new(
        ModelCodes.PastLimit,
        FormattableString.Invariant($"The file is larger than the limit of {ModelLimits.MaxBytes >> 20} MB."),
        path);
}
