using System.Buffers.Binary;
using System.IO.Hashing;
using CnfPrep.Engine;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// The envelope of a stack file: magic, version, body, length and checksum. docs/stack-format.md describes it.
/// </summary>
internal static class StackFile
{
    /// <summary>The newest format. A stack is written in the oldest one that holds it.</summary>
    public const int Version = 3;

    public const int MaxLength = 2000 << 20;

    private const int HeaderLength = 12;
    private const int TrailerLength = 16;

    // As in PNG, the first byte and the line ending expose a transfer that treated the file as text.
    public static ReadOnlySpan<byte> Magic =>
        [0x89, (byte)'C', (byte)'N', (byte)'F', (byte)'S', (byte)'T', (byte)'\r', (byte)'\n'];

    /// <summary>The sections that each version can hold, from version 1 on.</summary>
    public static ReadOnlySpan<StackFlags> FlagsOfVersion =>
        [StackFlags.OfVersion1, StackFlags.OfVersion2, StackFlags.OfVersion3];

    public static void Write(Reduction reduction, Stream stream)
    {
        var output = new StackOutput(stream);
        Span<byte> header = stackalloc byte[HeaderLength];
        Magic.CopyTo(header);
        var flags = StackBodyWriter.FlagsOf(reduction);
        var version = 1;
        while ((flags & ~FlagsOfVersion[version - 1]) != 0)
            version++;
        BinaryPrimitives.WriteInt32LittleEndian(header[Magic.Length..], version);
        output.WriteBytes(header);
        StackBodyWriter.Write(reduction, output);
        output.Flush();

        Span<byte> trailer = stackalloc byte[TrailerLength];
        BinaryPrimitives.WriteInt64LittleEndian(trailer, output.Length + TrailerLength);
        BinaryPrimitives.WriteUInt64LittleEndian(trailer[8..], output.Checksum);
        stream.Write(trailer);
    }

    public static CnfException NotAStack(string? name) =>
        new(StackCodes.NotAStack, "This is not a stack file. Give the .stack file that preprocessing wrote.", name);

    /// <summary>Whether a stream starts as a stack does, packed or not.</summary>
    public static bool IsStack(Stream stream, string? name) =>
        Input.Read(stream, name, input => input.Content.Peek(Magic.Length).StartsWith(Magic));

    public static Reduction Read(Stream stream, string? name) =>
        Input.Read(stream, name, input => ReadUnpacked(input, name));

    private static Reduction ReadUnpacked(Input input, string? name)
    {
        var version = VersionOf(input.Content.Peek(HeaderLength), name);
        using var content = new MemoryStream((int)Math.Min(input.Length ?? 0, MaxLength));
        var block = new byte[1 << 16];
        for (int length; (length = input.Content.Read(block)) > 0;)
        {
            if (content.Length + length > MaxLength)
            {
                throw Damaged(
                    FormattableString.Invariant($"it is longer than the limit of {MaxLength >> 20:N0} MiB"), name);
            }

            content.Write(block, 0, length);
        }

        var bytes = content.GetBuffer().AsSpan(0, (int)content.Length);
        if (bytes.Length < HeaderLength + TrailerLength)
            throw Truncated(name);
        var checksumMatches = BinaryPrimitives.ReadUInt64LittleEndian(bytes[^8..]) == XxHash3.HashToUInt64(
            bytes[..^TrailerLength]);
        var lengthMatches = BinaryPrimitives.ReadInt64LittleEndian(bytes[^TrailerLength..]) == bytes.Length;
        if (!checksumMatches && !lengthMatches)
            throw Truncated(name);
        if (!checksumMatches || !lengthMatches)
            throw Damaged("its checksum does not match", name);
        return StackBodyReader.Read(new StackInput(bytes[HeaderLength..^TrailerLength], name), version);
    }

    public static CnfException Damaged(string reason, string? name) =>
        new(StackCodes.Damaged, $"The stack file is damaged: {reason}. Preprocess the formula again.", name);

    private static uint VersionOf(ReadOnlySpan<byte> header, string? name)
    {
        if (header.IsEmpty || !Magic.StartsWith(header[..Math.Min(header.Length, Magic.Length)]))
            throw NotAStack(name);
        if (header.Length < HeaderLength)
            throw Truncated(name);

        var version = BinaryPrimitives.ReadUInt32LittleEndian(header[Magic.Length..]);
        if (version == 0)
            throw Damaged("its format version is 0", name);
        if (version > Version)
        {
            throw new CnfException(
                StackCodes.NewerFormat,
                FormattableString.Invariant(
                    $"The stack file has format version {version}, and this release reads up to {Version}. ")
                + "Update CnfPrep, or preprocess the formula again.",
                name);
        }

        return version;
    }

    private static CnfException Truncated(string? name) =>
        new(
            StackCodes.Truncated,
            "The stack file is truncated: its end is missing. Copy it again, or preprocess the formula again.",
            name);
}
