using System.IO.Compression;

namespace CnfPrep.Dimacs.Streams;

/// <summary>
/// Unpacks gzip and fails if it is cut short. <see cref="GZipStream"/> takes a truncated file for a whole one unless a
/// process-wide switch is set, which a library must not do. So one more member is appended to the input: its content
/// comes out exactly when every member before it was complete.
/// </summary>
internal sealed class WholeGzipStream : ForwardStream
{
    private readonly MarkedSource _source;
    private readonly GZipStream _gzip;
    private ReadOnlyMemory<byte> _tail;
    private bool _verified;

    public WholeGzipStream(Stream source)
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

    private sealed class MarkedSource(Stream source) : ForwardStream
    {
        private ReadOnlyMemory<byte> _member = PackMarker();

        public bool ReachedMarker { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            if (!ReachedMarker && source.Read(buffer) is > 0 and var count)
                return count;
            ReachedMarker = true;
            return Transfer(ref _member, buffer);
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
