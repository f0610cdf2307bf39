using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace CnfPrep.MSBuild.Steps;

/// <summary>The SHA-256 of files, each read once. Timestamps and sizes are never trusted.</summary>
internal sealed class FileHashes
{
    private const int BlockSize = 1 << 16;

    private readonly ConcurrentDictionary<string, string?> _hashes = new(StringComparer.Ordinal);

    /// <summary>The hash in lower-case hexadecimal; null when the file cannot be read.</summary>
    public string? this[string path] => _hashes.GetOrAdd(path, Hash);

    /// <summary>
    /// Reads files afresh, on several threads: this is where a build with nothing to do spends its time.
    /// </summary>
    public void Refresh(IEnumerable<string> paths)
    {
        var queue = new ConcurrentQueue<string>(paths.Distinct());
        var helpers = new Thread[Math.Max(0, Math.Min(Environment.ProcessorCount, queue.Count / 4) - 1)];
        for (var i = 0; i < helpers.Length; i++)
            (helpers[i] = new Thread(Drain)).Start();
        Drain();
        foreach (var helper in helpers)
            helper.Join();

        void Drain()
        {
            while (queue.TryDequeue(out var path))
                _hashes[path] = Hash(path);
        }
    }

    private static string? Hash(string path)
    {
        if (!File.Exists(path))
            return null;
        try
        {
            using var file = new FileStream(
                path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 1);
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            var block = new byte[BlockSize];
            for (int length; (length = file.Read(block, 0, block.Length)) > 0;)
                hash.AppendData(block, 0, length);
            return BitConverter.ToString(hash.GetHashAndReset()).Replace("-", "").ToLowerInvariant();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
