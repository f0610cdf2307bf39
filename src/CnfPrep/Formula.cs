using System.Text;
using CnfPrep.Dimacs;
using CnfPrep.Dimacs.Streams;
using CnfPrep.Formulas;
using CnfPrep.Modelling;

namespace CnfPrep;

/// <summary>A formula in conjunctive normal form, with its names. Literals are numbers as in DIMACS: 7 or -7.</summary>
/// <remarks>Any number of threads may use it. Changes take turns, and no result changes after the fact.</remarks>
public sealed class Formula
{
    private readonly Lock _gate = new();
    private CnfDocument _document;
    private HashSet<int>? _namedVariables;
    private NamedValues<int>? _numbersByName;

    // A document that others hold is copied before it is changed, so that no result changes after the fact.
    private bool _isShared;

    /// <summary>Creates a formula with no clause.</summary>
    public Formula() => _document = new CnfDocument(new ClauseList(), 0, new NameTable(), null);

    internal Formula(CnfDocument document)
    {
        _document = document;
        _isShared = true;
    }

    /// <summary>The highest variable that is declared, named or used.</summary>
    public int VariableCount => _document.VariableCount;

    /// <summary>The number of clauses.</summary>
    public int ClauseCount => _document.Clauses.Count;

    /// <summary>A copy of each clause, in order and as written.</summary>
    public IEnumerable<int[]> Clauses => Enumerate(Document.Clauses);

    /// <summary>
    /// The number of each named variable. Each key can be handed back as an assumption, and a bare name finds its entry too.
    /// </summary>
    public IReadOnlyDictionary<string, int> Names
    {
        get
        {
            lock (_gate)
                return _numbersByName ??= NamedNumbers.Of(Document.Words);
        }
    }

    /// <summary>What was odd about the file that this was read from.</summary>
    public IReadOnlyList<Diagnostic> Warnings { get; private init; } = [];

    internal CnfDocument Document
    {
        get
        {
            lock (_gate)
            {
                _isShared = true;
                return _document;
            }
        }
    }

    /// <summary>The file's name, for diagnostics.</summary>
    internal string? Source { get; private init; }

    /// <summary>The other files that it was read from.</summary>
    internal IReadOnlyList<ImportedFile> Imports { get; private init; } = [];

    /// <summary>
    /// Reads DIMACS, or translates a feature model in UVL or FeatureIDE XML. It may be packed with gzip, xz, bzip2 or zstd.
    /// </summary>
    /// <exception cref="CnfException">The content is not a formula, or is past a limit.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static Formula Load(string path, CancellationToken cancellation = default)
    {
        using var stream = Input.OpenFile(path);
        return Load(stream, path, new ImportedFiles(path), cancellation);
    }

    /// <summary>
    /// Reads a formula to the end of a stream, which need not be seekable and stays open. A model that imports needs a path.
    /// </summary>
    /// <param name="stream">The text, which may be packed with gzip, xz, bzip2 or zstd.</param>
    /// <param name="name">What diagnostics call the stream.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="CnfException">The content is not a formula, or is past a limit.</exception>
    public static Formula Load(Stream stream, string? name = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Load(stream, name, imports: null, cancellation);
    }

    /// <summary>Reads DIMACS, UVL or FeatureIDE XML from a string.</summary>
    /// <exception cref="CnfException">The text is not a formula, or is past a limit.</exception>
    public static Formula Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Load(new MemoryStream(Encoding.UTF8.GetBytes(text)));
    }

    /// <summary>Adds a clause, given without a closing 0. With no literal it is the empty clause.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A literal is 0, or its variable is past the limit.</exception>
    /// <exception cref="CnfException">The formula would grow past a limit.</exception>
    public void AddClause(params ReadOnlySpan<int> literals)
    {
        foreach (var literal in literals)
        {
            ArgumentOutOfRangeException.ThrowIfZero(literal, nameof(literals));
            ArgumentOutOfRangeException.ThrowIfGreaterThan(Math.Abs((long)literal), Limits.MaxVariable, nameof(literals));
        }

        using var turn = _gate.EnterScope();
        if (literals.Length > Math.Min(Limits.MaxClauseLength, Limits.MaxLiterals - _document.Clauses.LiteralCount)
            || ClauseCount >= Limits.MaxClauses)
        {
            throw new CnfException(
                InputCodes.PastLimit,
                FormattableString.Invariant($"The limits are {Limits.MaxClauses:N0} clauses, {Limits.MaxLiterals:N0} literals in all ")
                + FormattableString.Invariant($"and {Limits.MaxClauseLength:N0} in one clause."));
        }

        Unshare();
        _document.Clauses.Add(literals);
    }

    /// <summary>Names a variable, in place of any name that it had.</summary>
    /// <exception cref="ArgumentException">
    /// A comment line could not carry the name: it is empty, has a line break or outer spaces, or reads as a clause.
    /// </exception>
    public void SetName(int variable, string name)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(variable);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(variable, Limits.MaxVariable);
        CommentReader.RequireCarriable(name);

        using var turn = _gate.EnterScope();
        Unshare();
        _namedVariables ??= [.. _document.Names.Variables.Select(entry => entry.Variable)];
        if (!_namedVariables.Add(variable))
            _document = _document with { DeclaredVariables = VariableCount, Names = CopyNames(exceptVariable: variable) };
        _document.Names.Add(new VariableName(variable, name));
    }

    /// <summary>Writes the formula as DIMACS, with its names, its rules and its lines for a model counter. The stream stays open.</summary>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        FormulaWriter.Write(Document, stream);
    }

    internal static Formula Load(Stream stream, string? name, ImportedFiles? imports, CancellationToken cancellation)
    {
        var warnings = new List<Diagnostic>();
        var document = FormulaSource.Read(stream, name, imports, warnings, cancellation);
        return new Formula(document) { Warnings = warnings, Source = name, Imports = imports?.Files ?? [] };
    }

    private static IEnumerable<int[]> Enumerate(ClauseList clauses)
    {
        for (var start = 0; start < clauses.Numbers.Length;)
        {
            var clause = clauses.Numbers.Slice(start, clauses.Numbers[start..].IndexOf(0)).ToArray();
            start += clause.Length + 1;
            yield return clause;
        }
    }

    private void Unshare()
    {
        if (!_isShared)
            return;
        var clauses = _document.Clauses;
        var numbers = new FlatList<int>(clauses.Numbers.Length + 16);
        numbers.AddRange(clauses.Numbers);
        _document = _document with
        {
            Clauses = new ClauseList(numbers, clauses.Count, clauses.MaxVariable),
            Names = CopyNames(exceptVariable: 0),
        };
        _numbersByName = null;
        _isShared = false;
    }

    private NameTable CopyNames(int exceptVariable)
    {
        var names = new NameTable();
        foreach (var name in _document.Names.Variables.Where(name => name.Variable != exceptVariable))
            names.Add(name);
        foreach (var word in _document.Names.Words)
            names.Add(word);
        return names;
    }
}
