using System.IO.Compression;
using CnfPrep.Foundation;
using static CnfPrep.Tests.Dimacs.Texts;

namespace CnfPrep.Tests.Dimacs;

public sealed class ArchiveTests
{
    private const string Clauses = "1 -2 0 2 3 0";

    // The whole formula, and its two halves, as the gzip, xz, bzip2 and zstd programs pack them.
    private static readonly Dictionary<string, string[]> Archives = new()
    {
        ["gzip"] =
        [
            "H4sIAAAAAAAAAytQSM5LUzBWMOIyVNA1UjDgMgJyDLgAnqpRnxcAAAA=",
            "H4sIAAAAAAAAAytQSM5LUzBWMOIyVNA1UjDgAgDoXIEaEQAAAA==",
            "H4sIAAAAAAAAAzNSMFYw4AIAQ+bx3AYAAAA=",
        ],
        ["xz"] =
        [
            "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAWcCBjbmYgMyAyCjEgLTIgMAoyIDMgMAoAAIG3crvIc6qMAAEvF4EISbEftvN9AQAAAAAEWVo=",
            "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAQcCBjbmYgMyAyCjEgLTIgMAoAAAAA/kZRSdJeG7kAASkRMgpwDh+2830BAAAAAARZWg==",
            "/Td6WFoAAATm1rRGAgAhARYAAAB0L+WjAQAFMiAzIDAKAAAAYldRDAy40AQAAR4GwS+kHR+2830BAAAAAARZWg==",
        ],
        ["bzip2"] =
        [
            "QlpoOTFBWSZTWcHUBIIAAAtZgAAQQAJ4AAkBQAAgACI00A0IBppoqWo2z6sGPpISjxdyRThQkMHUBII=",
            "QlpoOTFBWSZTWVY/NlUAAAhZgAAQQAJ4AAkBQAAgACIAZNCAaaaMvJ0oMIMMlfi7kinChIKx+bKo",
            "QlpoOTFBWSZTWXdUKQMAAAJYAAAQQABYACAAMM0AwaUAnF3JFOFCQd1QpAw=",
        ],
        ["zstd"] =
        [
            "KLUv/QRYuQAAcCBjbmYgMyAyCjEgLTIgMAoyIDMgMArmDU/2",
            "KLUv/QRYiQAAcCBjbmYgMyAyCjEgLTIgMAqEzT+U",
            "KLUv/QRYMQAAMiAzIDAKJnghgw==",
        ],
    };

    public static TheoryData<string> Formats => [.. Archives.Keys];

    internal static byte[] Packed(string format, int part = 0) => Convert.FromBase64String(Archives[format][part]);

    [Theory, MemberData(nameof(Formats))]
    public void An_archive_is_recognised_by_content_in_a_file_and_in_a_pipe(string format)
    {
        Assert.Equal(Clauses, Show(Read(Packed(format)).Clauses));
        Assert.Equal(Clauses, Show(ReadFromPipe(Packed(format)).Clauses));
    }

    [Theory, MemberData(nameof(Formats))]
    public void Concatenated_archives_are_read_to_the_end(string format)
    {
        byte[] both = [.. Packed(format, 1), .. Packed(format, 2)];
        Assert.Equal(Clauses, Show(Read(both).Clauses));
        Assert.Equal(Clauses, Show(ReadFromPipe(both).Clauses));
    }

    [Theory, MemberData(nameof(Formats))]
    public void An_archive_cut_anywhere_is_refused(string format)
    {
        var first = Packed(format, 1);
        var second = Packed(format, 2);
        for (var length = 6; length < first.Length; length++)
            Assert.Equal((length, InputCodes.DamagedArchive), (length, Fault(() => Read(first[..length])).Code));
        for (var length = 1; length < second.Length; length++)
            Assert.Equal((length, InputCodes.DamagedArchive), (length, Fault(() => Read([.. first, .. second[..length]])).Code));
    }

    [Theory, MemberData(nameof(Formats))]
    public void A_flipped_bit_never_changes_the_formula(string format)
    {
        var refused = 0;
        for (var bit = 6 * 8; bit < Packed(format).Length * 8; bit += 3)
        {
            var bytes = Packed(format);
            bytes[bit / 8] ^= (byte)(1 << (bit % 8));
            try
            {
                Assert.Equal(Clauses, Show(Read(bytes).Clauses));
            }
            catch (CnfException fault)
            {
                Assert.Equal(InputCodes.DamagedArchive, fault.Diagnostic.Code);
                refused++;
            }
        }

        Assert.True(refused > 50);
    }

    [Theory, MemberData(nameof(Formats))]
    public void Text_after_an_archive_is_not_dropped(string format) =>
        Assert.Equal(InputCodes.DamagedArchive, Fault(() => Read([.. Packed(format), .. "1 2 3 0\n"u8])).Code);

    [Fact]
    public void A_large_gzip_file_is_read_whole()
    {
        var text = "p cnf 30000 30000\n"
            + string.Concat(Enumerable.Range(1, 30_000).Select(variable => FormattableString.Invariant($"{variable} -1 0\n")));
        Assert.Equal(text, Saved(Read(Gzip(System.Text.Encoding.UTF8.GetBytes(text)))));
    }

    [Fact]
    public void An_archive_that_unpacks_without_end_is_refused()
    {
        // One comment of 64 GiB, as zstd frames of 128 blocks that each repeat a byte 128 Ki times.
        byte[] block = [0x02, 0x00, 0x10, (byte)'c'];
        byte[] frame =
        [
            0x28,
            0xB5,
            0x2F,
            0xFD,
            0x00,
            0x38,
            .. Enumerable.Repeat(block, 127).SelectMany(bytes => bytes),
            0x03,
            0x00,
            0x10,
            (byte)'c',
        ];
        var fault = Fault(() => Read([.. Enumerable.Repeat(frame, 4096).SelectMany(bytes => bytes)]));
        Assert.Equal(InputCodes.ArchiveTooLarge, fault.Code);
        Assert.Contains("256 MiB", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_failing_disk_is_not_called_a_damaged_archive() =>
        Assert.Throws<IOException>(() =>
            Formula.Load(new FailingStream(Packed("xz").AsMemory(..30)), null, TestContext.Current.CancellationToken));

    [Theory, MemberData(nameof(Formats))]
    public void The_callers_stream_stays_open(string format)
    {
        using var stream = new MemoryStream(Packed(format));
        Formula.Load(stream, null, TestContext.Current.CancellationToken);
        Assert.True(stream.CanRead);
    }

    internal static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    private sealed class FailingStream(ReadOnlyMemory<byte> start) : ForwardStream
    {
        private ReadOnlyMemory<byte> _rest = start;

        public override int Read(Span<byte> buffer) =>
            _rest.IsEmpty ? throw new IOException("The disk failed.") : Transfer(ref _rest, buffer);
    }
}
