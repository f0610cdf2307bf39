using System.Security.Cryptography;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Jobs;

/// <summary>
/// A file to read, or standard input for <c>-</c>. A pipe is held in memory only when it must be read twice.
/// </summary>
/// <param name="path">The path as the user gave it.</param>
/// <param name="knownHash">Its SHA-256, where a build task has already taken it.</param>
internal sealed class InputFile(string path, string? knownHash = null)
{
    public const string Standard = "-";

    private readonly Lock _gate = new();
    private string? _hash = knownHash;
    private ArraySegment<byte>? _spool;
    private Design? _design;

    public string Name => path == Standard ? "<stdin>" : path;

    /// <summary>A path that leads to the file, for comparing it with outputs.</summary>
    public string Location => path == Standard ? "/dev/stdin" : path;

    /// <summary>The size in bytes, or 0 when it is not known.</summary>
    public long Size => path.Length > 0 && new FileInfo(path) is { Exists: true } file ? file.Length : 0;

    /// <summary>For a formula or a stack: a CSV file whose attributes add to its own.</summary>
    public InputFile? Attributes { get; init; }

    public CircuitInputs Circuit { get; init; } = new();

    /// <summary>Assumptions that are read as a part of the formula.</summary>
    public IReadOnlyList<WordList> Assumed { get; set; } = [];

    public string Hash => _hash ??= Use(HashOf, isLastUse: false);

    public static InputFile? Of(string? path) => path is null ? null : new(path);

    /// <summary>Looks at the content without using the input up.</summary>
    public T Peek<T>(Func<Stream, T> look) => Use(look, isLastUse: false);

    /// <summary>
    /// Reads the content. Results are filed under its hash, so if one was taken the content must still have it.
    /// </summary>
    public T Read<T>(Func<Stream, T> read) => Use(
        stream =>
        {
            var result = read(stream);
            if (_hash is null || _spool is not null)
                return result;
            stream.Position = 0;
            return HashOf(stream) == _hash
                ? result
                : throw new CnfException(
                    FileCodes.InputChanged, "The file changed while it was being read. Run again.", Name);
        },
        isLastUse: true);

    /// <param name="announceImport">Is told of each imported file before that is read.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public Formula ReadFormula(Action<string> announceImport, CancellationToken cancellation)
    {
        var mayBeCircuit = Circuit.Depth is not null || Circuit.Files.Any()
            || Circuit.Properties.Count + Assumed.Count > 0;
        if (_design is not null || (mayBeCircuit && IsCircuit()))
            return new Formula(CircuitQuestion.FormulaOf(ReadDesign(cancellation), cancellation)) { Source = Name };
        if (Circuit.Files.FirstOrDefault() is { } idle)
        {
            var cause = Peek(stream => stream.ReadByte() < 0) ? "The file is empty" : "This is no circuit";
            throw new CnfException(UsageCodes.BadCombination, $"{cause}, so {idle.Name} cannot apply.", Name);
        }

        var formula = Read(stream => Formula.Load(
            stream,
            Name,
            OutputSet.IsStream(path) ? null : new ImportedFiles(path, announceImport),
            Attributes?.ReadTable(cancellation),
            cancellation));
        return Assumed.Count == 0 ? formula : formula.Assuming(Assumed);
    }

    public bool IsCircuit() => Peek(stream => Input.Read(stream, Name, input => AigerReader.IsAiger(input.Content)));

    public Design ReadDesign(CancellationToken cancellation) => _design ??= new CircuitQuestion
    {
        Depth = Circuit.Depth,
        Reference = Circuit.Reference?.ReadCircuit(Circuit.ReferenceMap, cancellation),
        Properties = Circuit.Properties,
        Assumptions = Assumed,
    }.About(ReadCircuit(Circuit.Map, cancellation), Name);

    public SolverAnswer ReadAnswer(VariableWords? words, CancellationToken cancellation) =>
        Read(stream => AnswerSource.Read(stream, Name, words, cancellation));

    public bool IsStack() => Peek(stream => StackFile.IsStack(stream, Name));

    public SimplifiedFormula ReadStack()
    {
        var stack = Read(stream => SimplifiedFormula.Load(stream, Name));
        return Attributes is null ? stack : stack.With(Attributes.ReadTable(CancellationToken.None));
    }

    private Design ReadCircuit(InputFile? map, CancellationToken cancellation)
    {
        var names = map?.Read(stream => YosysMap.Read(stream, map.Name, cancellation));
        return Read(stream => AigerReader.Load(stream, Name, names, cancellation));
    }

    // Several formulas may share it, and one may be read twice. So a pipe is held.
    private AttributeTable ReadTable(CancellationToken cancellation)
    {
        lock (_gate)
        {
            _ = Peek(stream => stream.Length);
            return Read(stream => AttributeTable.Read(stream, Name, cancellation));
        }
    }

    private static string HashOf(Stream stream)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var block = new byte[1 << 16];
        for (int length; (length = stream.Read(block)) > 0;)
            hash.AppendData(block, 0, length);
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private T Use<T>(Func<Stream, T> use, bool isLastUse)
    {
        try
        {
            if (_spool is null)
            {
                using var stream = path == Standard ? Console.OpenStandardInput() : FileFaults.OpenRead(path);
                if (stream.CanSeek || isLastUse)
                    return use(stream);
                using var copy = new MemoryStream();
                stream.CopyTo(copy);
                _spool = new ArraySegment<byte>(copy.GetBuffer(), 0, (int)copy.Length);
            }

            return use(new MemoryStream(_spool.Value.Array!, 0, _spool.Value.Count, writable: false));
        }
        catch (IOException exception)
        {
            throw FileFaults.CannotRead(Name, exception);
        }
    }
}
