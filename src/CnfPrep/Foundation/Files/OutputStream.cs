namespace CnfPrep.Foundation;

/// <summary>A stream that can only be written, and whose faults are coded errors that name the file.</summary>
internal class OutputStream(Stream target, string name) : Stream
{
    /// <summary>For a packer, whose bytes would otherwise depend on when it was flushed.</summary>
    public bool IgnoresFlush { get; init; }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            target.Write(buffer);
        }
        catch (Exception exception) when (IsWriteFault(exception))
        {
            throw FileFaults.CannotWrite(name, exception);
        }
    }

    public override void Flush()
    {
        try
        {
            if (!IgnoresFlush)
                target.Flush();
        }
        catch (Exception exception) when (IsWriteFault(exception))
        {
            throw FileFaults.CannotWrite(name, exception);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void WriteByte(byte value) => Write([value]);

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    // .NET reports a file that outgrows the system's limit as an argument out of range.
    private static bool IsWriteFault(Exception exception) =>
        FileFaults.IsFileFault(exception) || exception is ArgumentOutOfRangeException;
}
