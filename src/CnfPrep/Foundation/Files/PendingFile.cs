namespace CnfPrep.Foundation;

/// <summary>
/// An output that appears whole or not at all: it is written under a temporary name beside its target, and renamed.
/// A device, a pipe or an open descriptor cannot be replaced, so it is written directly.
/// </summary>
internal sealed class PendingFile : IDisposable
{
    private const string TemporaryPrefix = ".cnfprep-";
    private const string TemporarySuffix = ".tmp";

    private readonly string _name;
    private readonly string _target;
    private readonly FileStream _file;
    private readonly OutputStream _raw;
    private readonly Stream? _packer;
    private string? _temporary;
    private bool _isFinished;

    public PendingFile(string path, bool followLinks = true)
    {
        _name = path;
        var pack = Packing.For(path);
        try
        {
            (_target, var isDescriptor) = followLinks ? RealPath.Of(path) : new RealPath(path, IsDescriptor: false);
            var isDevice = RealPath.IsWindowsDevice(path);
            if (!isDevice && Directory.Exists(_target))
                throw new IOException();
            if (Path.EndsInDirectorySeparator(path))
                throw new DirectoryNotFoundException();
            var direct = isDescriptor ? OpenDirect(path, isDevice ? FileMode.Open : FileMode.Append)
                : followLinks ? OpenIfSpecial(_target)
                : null;
            if (direct is not null)
            {
                _file = direct;
            }
            else
            {
                var name = TemporaryPrefix + Path.GetRandomFileName() + TemporarySuffix;
                _temporary = Path.Join(Path.GetDirectoryName(_target), name);
                _file = OpenDirect(_temporary, FileMode.CreateNew);
            }
        }
        catch (Exception exception) when (FileFaults.IsFileFault(exception) || exception is ArgumentException)
        {
            throw FileFaults.CannotWrite(path, exception);
        }

        _raw = new OutputStream(_file, path);
        _packer = pack?.Invoke(_raw);
        Stream = _packer is null ? _raw : new OutputStream(_packer, path) { IgnoresFlush = true };
    }

    public Stream Stream { get; }

    public static void Write(string path, Action<Stream> write)
    {
        using var file = new PendingFile(path);
        write(file.Stream);
        file.Commit();
    }

    /// <summary>Whether a file is one that a killed run may have left behind.</summary>
    public static bool IsTemporary(string fileName) =>
        fileName.StartsWith(TemporaryPrefix, StringComparison.Ordinal)
            && fileName.EndsWith(TemporarySuffix, StringComparison.Ordinal);

    /// <summary>
    /// Commits files that belong together. All old versions go, last first, before any new one appears, first first.
    /// So wherever the process is killed, the files that exist are of one run, and the last exists only with all
    /// others.
    /// </summary>
    public static void CommitAll(IReadOnlyList<PendingFile> files)
    {
        foreach (var file in files)
            file.Finish();
        for (var i = files.Count - 1; i >= 0 && files.Count > 1; i--)
            files[i].Change(static (_, target) => File.Delete(target));
        foreach (var file in files)
            file.Commit();
    }

    public void Commit()
    {
        Finish();
        _file.Dispose();
        Change(static (temporary, target) => File.Move(temporary, target, overwrite: true));
        _temporary = null;
    }

    public void Dispose()
    {
        try
        {
            _file.Dispose();
        }
        catch (Exception exception) when (FileFaults.IsFileFault(exception) || exception is ArgumentOutOfRangeException)
        {
            // The bytes that could not be flushed are being thrown away.
        }

        if (_temporary is not null)
            FileCleanup.TryDelete(_temporary);
    }

    private static FileStream OpenDirect(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.ReadWrite);

    // .NET does not tell a file's kind. Devices and pipes have no length and, unlike an empty file, cannot be
    // truncated.
    private static FileStream? OpenIfSpecial(string path)
    {
        if (new FileInfo(path) is not { Exists: true, Length: 0 })
            return null;
        var stream = OpenDirect(path, FileMode.Open);
        try
        {
            stream.SetLength(0);
        }
        catch (Exception exception) when (exception is IOException or NotSupportedException)
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private void Finish()
    {
        if (!_isFinished)
        {
            _packer?.Dispose();
            _raw.Flush();
        }

        _isFinished = true;
    }

    private void Change(Action<string, string> change)
    {
        try
        {
            if (_temporary is not null)
                change(_temporary, _target);
        }
        catch (Exception exception) when (FileFaults.IsFileFault(exception))
        {
            throw FileFaults.CannotWrite(_name, exception);
        }
    }
}
