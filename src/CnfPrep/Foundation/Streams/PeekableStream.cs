namespace CnfPrep.Foundation;

/// <summary>Looks ahead in a stream that may be a pipe. Large reads bypass the buffer. The source stays open.</summary>
internal sealed class PeekableStream(Stream source) : ForwardStream
{
    private readonly byte[] _buffer = GC.AllocateUninitializedArray<byte>(4096);
    private int _start;
    private int _end;
    private long _fetched;

    public override long Position => _fetched - (_end - _start);

    /// <summary>Whether the source threw, which tells a failing disk from a decoder's complaint.</summary>
    public bool SourceFailed { get; private set; }

    /// <summary>The next bytes: at least <paramref name="count"/> of them, unless the stream ends first.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        while (_end - _start < count)
        {
            _buffer.AsSpan(_start.._end).CopyTo(_buffer);
            _end -= _start;
            _start = 0;
            var fetched = Fetch(_buffer.AsSpan(_end));
            if (fetched == 0)
                break;
            _end += fetched;
        }

        return _buffer.AsSpan(_start.._end);
    }

    public void Skip(int peeked) => _start += peeked;

    public override int ReadByte() => _start < _end || !Peek(1).IsEmpty ? _buffer[_start++] : -1;

    public override int Read(Span<byte> buffer)
    {
        if (_start == _end && buffer.Length >= _buffer.Length)
            return Fetch(buffer);

        // Decoders expect a short read of a header field to be whole.
        var ahead = Peek(buffer.Length < _buffer.Length ? buffer.Length : 1);
        var count = Math.Min(ahead.Length, buffer.Length);
        ahead[..count].CopyTo(buffer);
        _start += count;
        return count;
    }

    private int Fetch(Span<byte> target)
    {
        SourceFailed = true;
        var count = source.Read(target);
        SourceFailed = false;
        _fetched += count;
        return count;
    }
}
