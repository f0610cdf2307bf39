using CnfPrep.Foundation;
using CnfPrep.Translation;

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

    public static CnfException TooLarge(string? path) => new(
        ModelCodes.PastLimit,
        FormattableString.Invariant($"The model is larger than the limit of {ModelLimits.MaxBytes >> 20} MB."),
        path);
}
