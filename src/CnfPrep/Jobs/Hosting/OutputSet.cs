using System.Diagnostics.CodeAnalysis;
using CnfPrep.Foundation;

namespace CnfPrep.Jobs;

/// <summary>
/// The outputs of one piece of work. They are opened first, so that a bad path fails at once, and appear together.
/// </summary>
internal sealed class OutputSet : IDisposable
{
    private readonly IProcessHost _process;
    private readonly List<(string Path, PendingFile File)> _files = [];
    private readonly CancellationTokenRegistration _onForcedExit;

    public OutputSet(FrontEnd frontEnd)
    {
        _process = frontEnd.Process;
        _onForcedExit = _process.DisposeOnForcedExit(this);
    }

    /// <summary>Temporary files that go with the set.</summary>
    public ScratchDirectory Scratch { get; } = new();

    /// <summary>Whether a path is <c>-</c> or a device, beside which nothing else can be put.</summary>
    public static bool IsStream(string path) => path == InputFile.Standard || PathGuard.IsDevice(path);

    /// <summary>
    /// Opens a file, or standard output for <c>-</c>. Files appear in the order in which they were opened.
    /// </summary>
    [return: NotNullIfNotNull(nameof(path))]
    public Stream? Open(string? path)
    {
        if (path is null)
            return null;
        if (path is InputFile.Standard or "/dev/stdout")
            return _process.OpenStandardOutput();
        _files.Add((path, new PendingFile(path)));
        return _files[^1].File.Stream;
    }

    /// <summary>Leaves out a file that turned out not to be needed.</summary>
    public void Discard(string? path)
    {
        foreach (var (_, file) in _files.Where(entry => entry.Path == path))
            file.Dispose();
        _files.RemoveAll(entry => entry.Path == path);
    }

    public void Commit(bool evenIfOutOfTime = false)
    {
        if (_process.IsAbort || !evenIfOutOfTime)
            _process.Stopping.ThrowIfCancellationRequested();
        PendingFile.CommitAll(_files.ConvertAll(entry => entry.File));
    }

    public void Dispose()
    {
        _onForcedExit.Unregister();
        foreach (var (_, file) in _files.ToArray())
            file.Dispose();
        Scratch.Dispose();
    }
}
