using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace CnfPrep.Jobs;

/// <summary>
/// An entry is a run of frames and then a checksum of its key and frames. A frame is a part's number, a length and that
/// many bytes. The frames of different parts may alternate, so outputs are stored while they are being written.
/// </summary>
internal static class EntryFormat
{
    public const int HeaderSize = 1 + sizeof(int);
    private const int ChecksumSize = 16;
    private const int BlockSize = 1 << 16;

    public static XxHash128 StartChecksum(StoreKey key)
    {
        var checksum = new XxHash128();
        checksum.Append(Encoding.ASCII.GetBytes(key.Hex));
        return checksum;
    }

    public static void WriteHeader(Span<byte> header, int part, int length)
    {
        header[0] = (byte)part;
        BinaryPrimitives.WriteInt32LittleEndian(header[1..], length);
    }

    public static bool IsIntact(Stream entry, StoreKey key, int partCount)
    {
        var checksum = StartChecksum(key);
        if (!ReadFrames(entry, partCount, checksum, parts: null))
            return false;
        var stored = new byte[ChecksumSize];
        entry.ReadExactly(stored);
        return stored.SequenceEqual(checksum.GetCurrentHash());
    }

    /// <summary>Copies an intact entry's parts to those streams that are not null.</summary>
    public static void Unpack(Stream entry, Stream?[] parts) => ReadFrames(entry, parts.Length, checksum: null, parts);

    private static bool ReadFrames(Stream entry, int partCount, XxHash128? checksum, Stream?[]? parts)
    {
        entry.Position = 0;
        var block = GC.AllocateUninitializedArray<byte>(BlockSize);
        var left = entry.Length - ChecksumSize;
        while (left >= HeaderSize)
        {
            entry.ReadExactly(block, 0, HeaderSize);
            checksum?.Append(block.AsSpan(0, HeaderSize));
            var part = block[0];
            var length = BinaryPrimitives.ReadInt32LittleEndian(block.AsSpan(1));
            left -= HeaderSize + (long)length;
            if (part >= partCount || length < 0 || left < 0)
                return false;
            for (; length > 0; length -= BlockSize)
            {
                var bytes = block.AsSpan(0, Math.Min(length, BlockSize));
                entry.ReadExactly(bytes);
                checksum?.Append(bytes);
                parts?[part]?.Write(bytes);
            }
        }

        return left == 0;
    }
}
