using System.Security.Cryptography;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>A file that a model imports.</summary>
/// <param name="Name">Its path from the model's folder, with forward slashes.</param>
/// <param name="Hash">The SHA-256 of the bytes that were read.</param>
internal sealed record ImportedFile(string Name, string Hash);

/// <summary>Reads the files beside a model, and remembers what they held, since results depend on that.</summary>
/// <param name="modelPath">The importing model's own file.</param>
/// <param name="announce">Is told of each path before it is read.</param>
internal sealed class ImportedFiles(string modelPath, Action<string>? announce = null)
{
    private readonly List<ImportedFile> _files = [];

    public IReadOnlyList<ImportedFile> Files => _files;

    public string PathOf(string name) =>
        Path.Join(Path.GetDirectoryName(modelPath), name.Replace('/', Path.DirectorySeparatorChar));

    public string ReadText(string name, CancellationToken cancellation)
    {
        var path = PathOf(name);
        announce?.Invoke(path);
        var bytes = ReadBytes(path, cancellation);
        _files.Add(new ImportedFile(name, Convert.ToHexStringLower(SHA256.HashData(bytes))));
        return Input.Read(new MemoryStream(bytes.Array!, 0, bytes.Count), path, input =>
        {
            input.DecodeText();
            return ModelText.Read(input.Content, path, cancellation);
        });
    }

    private static ArraySegment<byte> ReadBytes(string path, CancellationToken cancellation)
    {
        try
        {
            using var file = FileFaults.OpenRead(path);
            return ModelText.ReadBytes(file, path, cancellation);
        }
        catch (IOException exception)
        {
            throw FileFaults.CannotRead(path, exception);
        }
    }
}
