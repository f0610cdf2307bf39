using System.IO.Hashing;
using CnfPrep.Foundation;

namespace CnfPrep.Jobs;

/// <summary>
/// Records outputs in a new entry as they are written, from any thread. A fault of the store gives up the entry, not
/// the outputs.
/// </summary>
internal sealed class EntryWriter(PendingFile file, StoreKey key, Action<Exception> giveUp) : IDisposable
{
    private readonly XxHash128 _checksum = EntryFormat.StartChecksum(key);
    private readonly Lock _gate = new();
    private bool _failed;

    /// <summary>A stream that writes to a part of the entry and to <paramref name="output"/>.</summary>
    public Stream Record(int part, Stream? output) => new RecordingStream(this, part, output ?? Stream.Null);

    public void Commit()
    {
        try
        {
            if (_failed)
                return;
            file.Stream.Write(_checksum.GetCurrentHash());
            file.Commit();
        }
        catch (CnfException exception)
        {
            giveUp(exception);
        }
    }

    public void Dispose() => file.Dispose();

    private void AddFrame(int part, ReadOnlySpan<byte> bytes)
    {
        Span<byte> header = stackalloc byte[EntryFormat.HeaderSize];
        EntryFormat.WriteHeader(header, part, bytes.Length);
        lock (_gate)
        {
            try
            {
                if (_failed)
                    return;
                _checksum.Append(header);
                _checksum.Append(bytes);
                file.Stream.Write(header);
                file.Stream.Write(bytes);
            }
            catch (CnfException exception)
            {
                _failed = true;
                // The outputs may need the room that the entry took.
                file.Dispose();
                giveUp(exception);
            }
        }
    }

    private sealed class RecordingStream(EntryWriter entry, int part, Stream output) : OutputStream(output, "output")
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            base.Write(buffer);
            entry.AddFrame(part, buffer);
        }
    }
}
