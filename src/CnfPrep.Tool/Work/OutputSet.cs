using System.Diagnostics.CodeAnalysis;
using CnfPrep.Files;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Work;

/// <summary>The outputs of one piece of work. They are opened first, so that a bad path fails at once, and appear together.</summary>
internal sealed class OutputSet : IDisposable
{
    private readonly List<(string Path, PendingFile File)> _files = [];
    private readonly CancellationTokenRegistration _onForcedExit;

    public OutputSet() => _onForcedExit = Interruption.DisposeOnForcedExit(this);

    /// <summary>Temporary files that go with the set.</summary>
    public ScratchDirectory Scratch { get; } = new();

    /// <summary>Whether a path is <c>-</c> or a device, beside which nothing else can be put.</summary>
    public static bool IsStream(string path) => path == InputFile.Standard || PathGuard.IsDevice(path);

    /// <summary>Refuses paths that would destroy an input or each other, two uses of one standard stream, and archives that cannot be written.</summary>
    public static void Guard(IEnumerable<InputFile?> inputs, params string?[] outputs)
    {
        string[] locations = [.. inputs.OfType<InputFile>().Select(input => input.Location)];
        if (locations.Count(location => location == "/dev/stdin") > 1)
            throw Faults.Usage("Only one input can come from standard input.");
        if (outputs.Count(path => path == InputFile.Standard) > 1)
            throw Faults.Usage("Only one output can go to standard output.");
        foreach (var path in outputs.OfType<string>())
            _ = Packing.For(path);
        new PathGuard(locations).Claim([.. outputs.Select(path => path == InputFile.Standard ? "/dev/stdout" : path)]);
    }

    /// <summary>Opens a file, or standard output for <c>-</c>. Files appear in the order in which they were opened.</summary>
    [return: NotNullIfNotNull(nameof(path))]
    public Stream? Open(string? path)
    {
        if (path is null)
            return null;
        if (path is InputFile.Standard or "/dev/stdout")
            return new StandardOutput();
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
        if (Interruption.IsAbort || !evenIfOutOfTime)
            Interruption.Token.ThrowIfCancellationRequested();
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
