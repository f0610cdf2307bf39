using System.Diagnostics;
using CnfPrep.Foundation;

namespace CnfPrep.Jobs;

/// <summary>
/// A folder of results named by <see cref="StoreKey"/>, which any number of processes may share. Entries appear by
/// rename and are checked when read, so correctness never rests on the locks: they only keep work from being done
/// twice.
/// </summary>
internal sealed class Store(string folder, Action<Diagnostic> warn)
{
    public const string EntryExtension = ".entry";
    public const string LockExtension = ".lock";

    private static readonly TimeSpan LockPoll = TimeSpan.FromMilliseconds(20);

    // A holder that was suspended must not stop every other build for good.
    private static readonly TimeSpan LockPatience = TimeSpan.FromMinutes(10);

    private int _warned;

    /// <summary>
    /// Fills <paramref name="parts"/> from the store and returns true; or has <paramref name="make"/> fill them, and
    /// keeps what it wrote if it returns true. A part that is null here is still made and kept when the store works.
    /// </summary>
    public bool Fill(StoreKey key, Stream?[] parts, Func<Stream?[], bool> make, CancellationToken cancellation)
    {
        var path = Path.Join(folder, key.Hex.AsSpan(0, 2), key.Hex + EntryExtension);
        if (TryRestore(path, key, parts))
            return true;

        using var turn = WaitForTurn(path, cancellation);
        if (TryRestore(path, key, parts))
            return true;

        using var entry = TryCreate(path, key);
        if (make(entry is null ? parts : [.. parts.Select((output, part) => entry.Record(part, output))]))
            entry?.Commit();
        return false;
    }

    private static bool TryRestore(string path, StoreKey key, Stream?[] parts)
    {
        using var entry = TryOpenIntact(path, key, parts.Length);
        if (entry is null)
            return false;
        try
        {
            EntryFormat.Unpack(entry, parts);
        }
        catch (IOException exception)
        {
            throw FileFaults.CannotRead(path, exception);
        }

        MarkUsed(path);
        return true;
    }

    private static FileStream? TryOpenIntact(string path, StoreKey key, int partCount)
    {
        if (!File.Exists(path))
            return null;
        FileStream? entry = null;
        try
        {
            entry = FileFaults.OpenRead(path);
            if (entry.CanSeek && EntryFormat.IsIntact(entry, key, partCount))
                return entry;
        }
        catch (Exception exception) when (exception is CnfException or IOException)
        {
            // An entry that cannot be read is made again, like a damaged one.
        }

        entry?.Dispose();
        return null;
    }

    // Access times are often switched off, so the time of last use is kept as the time of last write.
    private static void MarkUsed(string path)
    {
        try
        {
            File.SetLastWriteTimeUtc(path, DateTime.UtcNow);
        }
        catch (Exception exception) when (FileFaults.IsFileFault(exception))
        {
            // A read-only store still serves what it has.
        }
    }

    private static FileStream? WaitForTurn(string path, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(start) < LockPatience)
        {
            try
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                return new FileStream(
                    Path.ChangeExtension(path, LockExtension),
                    FileMode.OpenOrCreate,
                    FileAccess.Write,
                    FileShare.None,
                    0,
                    FileOptions.DeleteOnClose);
            }
            catch (IOException exception) when (IsHeldByAnother(exception))
            {
                Thread.Sleep(LockPoll);
                cancellation.ThrowIfCancellationRequested();
            }
            catch (Exception exception) when (FileFaults.IsFileFault(exception))
            {
                break;
            }
        }

        return null;
    }

    // ERROR_SHARING_VIOLATION, or EWOULDBLOCK as each Unix numbers it.
    private static bool IsHeldByAnother(IOException exception) =>
        exception.HResult == (OperatingSystem.IsWindows()
            ? unchecked((int)0x80070020)
            : OperatingSystem.IsLinux() ? 11 : 35);

    private EntryWriter? TryCreate(string path, StoreKey key)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            // Others write to this folder, so a link in the entry's place must be replaced, not followed.
            return new EntryWriter(new PendingFile(path, followLinks: false), key, WarnOnce);
        }
        catch (Exception exception) when (exception is CnfException || FileFaults.IsFileFault(exception))
        {
            WarnOnce(exception);
            return null;
        }
    }

    private void WarnOnce(Exception exception)
    {
        if (Interlocked.Exchange(ref _warned, 1) != 0)
            return;
        var cause = (exception as CnfException)?.InnerException ?? exception;
        var message =
            $"The store {folder} cannot be written, so the work goes on without it: {FileFaults.SystemMessage(cause)}";
        warn(new Diagnostic(FileCodes.StoreUnusable, message) { IsWarning = true });
    }
}
