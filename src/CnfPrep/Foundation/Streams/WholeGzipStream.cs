using System.IO.Compression;

namespace CnfPrep.Foundation;

/// <summary>
/// Unpacks gzip and fails if it is cut short. <see cref="GZipStream"/> takes a truncated file for a whole one unless a
/// process-wide switch is set, which a library must not do. So one more member is appended to the input: its content
/// comes out exactly when every member before it was complete. Zeros that pad the file are handed over apart from other
/// bytes, so a decoder that stops among them has ended a member too.
/// </summary>
internal sealed class WholeGzipStream : ForwardStream
{
    private readonly MarkedSource _source;
    private readonly GZipStream _gzip;
    private ReadOnlyMemory<byte> _tail;
    private bool _verified;

    public WholeGzipStream(PeekableStream source)
    {
        _source = new MarkedSource(source);
        _gzip = new GZipStream(_source, CompressionMode.Decompress);
    }

    private static ReadOnlySpan<byte> Marker => "\0end of the archive\0"u8;

    public override int Read(Span<byte> buffer)
    {
        if (!_verified)
        {
            var count = _gzip.Read(buffer);
            if (count > 0 && !_source.ReachedMarker)
                return count;
            if (_source is { ReachedMarker: false, GaveOnlyZeros: true })
                return 0;

            // Not CopyTo, which skips whatever follows a member and is not gzip.
            using var rest = new MemoryStream();
            for (; count > 0; count = _gzip.Read(buffer))
                rest.Write(buffer[..count]);
            var tail = rest.ToArray();
            if (!tail.AsSpan().EndsWith(Marker))
                throw new InvalidDataException("The last gzip member is incomplete.");
            _tail = tail.AsMemory(..^Marker.Length);
            _verified = true;
        }

        return Transfer(ref _tail, buffer);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _gzip.Dispose();
        base.Dispose(disposing);
    }

    private sealed class MarkedSource(PeekableStream source) : ForwardStream
    {
        private ReadOnlyMemory<byte> _member = PackMarker();

        public bool ReachedMarker { get; private set; }

        public bool GaveOnlyZeros { get; private set; }

        // More than a trailer can end with.
        private static ReadOnlySpan<byte> Padding => [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

        public override int Read(Span<byte> buffer)
        {
            var ahead = ReachedMarker ? [] : source.Peek(1);
            ReachedMarker = ahead.IsEmpty;
            if (ReachedMarker)
                return Transfer(ref _member, buffer);

            ahead = ahead[..Math.Min(ahead.Length, buffer.Length)];
            GaveOnlyZeros = ahead[0] == 0;
            var end = GaveOnlyZeros ? ahead.IndexOfAnyExcept((byte)0) : ahead.IndexOf(Padding);
            var count = end > 0 ? end : GaveOnlyZeros ? ahead.Length : ahead.TrimEnd((byte)0).Length;
            ahead[..count].CopyTo(buffer);
            source.Skip(count);
            return count;
        }

        private static byte[] PackMarker()
        {
            using var packed = new MemoryStream();
            using (var gzip = new GZipStream(packed, CompressionLevel.NoCompression, leaveOpen: true))
                gzip.Write(Marker);
            return packed.ToArray();
        }
    }
}
