using System.Text;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep;

/// <summary>A formula in conjunctive normal form, with its names. Literals are numbers as in DIMACS: 7 or -7.</summary>
/// <remarks>Any number of threads may use it. Changes take turns, and no result changes after the fact.</remarks>
public sealed class Formula
{
    private readonly Lock _gate = new();
    private readonly CnfDocument _first;

    // Each is made at the first change, since others may hold the document.
    private ClauseList? _clauses;
    private EditedNames? _names;

    private CnfDocument? _document;
    private EditedNumbers? _numbersByName;

    /// <summary>Creates a formula with no clause.</summary>
    public Formula()
        : this(new CnfDocument(new ClauseList(), 0, new NameTable(), null))
    {
    }

    internal Formula(CnfDocument document)
    {
        _document = _first = document;
        VariableCount = document.VariableCount;
    }

    /// <summary>The highest variable that is declared, named or used.</summary>
    public int VariableCount { get; private set; }

    /// <summary>The number of clauses.</summary>
    public int ClauseCount => (_clauses ?? _first.Clauses).Count;

    /// <summary>A copy of each clause, in order and as written. Soft clauses are not among them.</summary>
    public IEnumerable<int[]> Clauses
    {
        get
        {
            lock (_gate)
                return Enumerate(ClausesSoFar);
        }
    }

    /// <summary>
    /// The number of each named variable. Each key can be handed back as an assumption, and a bare name finds its entry
    /// too.
    /// </summary>
    public IReadOnlyDictionary<string, int> Names
    {
        get
        {
            lock (_gate)
                return _numbersByName ??= new EditedNumbers(EditedNames, VariableCount);
        }
    }

    /// <summary>The model's features, with their groups, types and attributes; or else the named variables.</summary>
    public FeatureTree Features => Document.Names.Features;

    /// <summary>What was odd about the file that this was read from.</summary>
    public IReadOnlyList<Diagnostic> Warnings => [.. Diagnostics.Where(diagnostic => !diagnostic.IsNote)];

    /// <summary>A sentence for each part of the file that was passed over, though nothing is wrong with it.</summary>
    public IReadOnlyList<string> Notes => [.. Diagnostics.Where(note => note.IsNote).Select(note => note.Message)];

    /// <summary>Both of those.</summary>
    internal IReadOnlyList<Diagnostic> Diagnostics { get; private init; } = [];

    internal CnfDocument Document
    {
        get
        {
            lock (_gate)
            {
                return _document ??= _first with
                {
                    Clauses = ClausesSoFar,
                    DeclaredVariables = VariableCount,
                    Names = _names?.Table ?? _first.Names,
                };
            }
        }
    }

    /// <summary>The file's name, for diagnostics.</summary>
    internal string? Source { get; init; }

    /// <summary>The other files that it was read from.</summary>
    internal IReadOnlyList<ImportedFile> Imports { get; private init; } = [];

    private ClauseList ClausesSoFar => _clauses?.Snapshot() ?? _first.Clauses;

    private EditedNames EditedNames => _names ??= new EditedNames(_first.Names);

    /// <summary>
    /// Reads DIMACS, plain or weighted, or translates a feature model in UVL or FeatureIDE XML. It may be packed with
    /// gzip, xz, bzip2 or zstd.
    /// </summary>
    /// <exception cref="CnfException">The content is not a formula, or is past a limit.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static Formula Load(string path, CancellationToken cancellation = default)
    {
        using var stream = Input.OpenFile(path);
        return Load(stream, path, new ImportedFiles(path), table: null, cancellation);
    }

    /// <summary>Reads a formula with attributes from a CSV file, which its rules may add up.</summary>
    /// <param name="path">The formula or the feature model.</param>
    /// <param name="attributesPath">A table whose first column names features, and whose others are attributes.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="CnfException">
    /// The content is not a formula or is past a limit, or the table does not fit.
    /// </exception>
    /// <exception cref="IOException">A file cannot be read.</exception>
    public static Formula LoadWithAttributes(
        string path, string attributesPath, CancellationToken cancellation = default)
    {
        using var table = Input.OpenFile(attributesPath);
        using var stream = Input.OpenFile(path);
        return Load(
            stream,
            path,
            new ImportedFiles(path),
            AttributeTable.Read(table, attributesPath, cancellation),
            cancellation);
    }

    /// <summary>
    /// Reads a formula to the end of a stream, which need not be seekable and stays open. A model that imports needs a
    /// path.
    /// </summary>
    /// <param name="stream">The text, which may be packed with gzip, xz, bzip2 or zstd.</param>
    /// <param name="name">What diagnostics call the stream.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="CnfException">The content is not a formula, or is past a limit.</exception>
    public static Formula Load(Stream stream, string? name = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Load(stream, name, imports: null, table: null, cancellation);
    }

    /// <summary>
    /// Unrolls a circuit in AIGER. The formula has a model exactly if a property fails in one of the first steps. Each
    /// input is named with its step, as in <c>data[3]@0</c>. A circuit without latches needs only <c>Load</c>.
    /// </summary>
    /// <exception cref="CnfException">The content is not a circuit with a property, or is past a limit.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static Formula LoadCircuit(string path, int depth, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(depth);
        using var stream = Input.OpenFile(path);
        var design =
            new CircuitQuestion { Depth = depth }.About(AigerReader.Load(stream, path, null, cancellation), path);
        return new Formula(CircuitQuestion.FormulaOf(design, cancellation)) { Source = path };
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
        Arguments.RequireLiterals(literals);
        using var turn = _gate.EnterScope();
        _clauses ??= _first.Clauses.Copy();
        _clauses.AddWithinLimits(literals);
        NoteChange(_clauses.MaxVariable);
    }

    /// <summary>Names a variable, in place of any name that it had. The name may be in double quotes.</summary>
    /// <exception cref="ArgumentException">
    /// The name is empty or has a line break; or it is not in quotes, and has outer spaces or reads as a clause.
    /// </exception>
    public void SetName(int variable, string name)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(variable);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(variable, Limits.MaxVariable);
        name = NameLines.OfArgument(name);

        using var turn = _gate.EnterScope();
        _names = EditedNames.With(variable, name);
        NoteChange(variable);
    }

    /// <summary>
    /// Writes the formula as DIMACS, with its names, its rules and its lines for a model counter. The stream stays
    /// open.
    /// </summary>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        FormulaWriter.Write(Document, stream);
    }

    internal static Formula Load(
        Stream stream, string? name, ImportedFiles? imports, AttributeTable? table, CancellationToken cancellation)
    {
        var warnings = new List<Diagnostic>();
        var document = FormulaSource.Read(stream, name, imports, table, warnings, cancellation);
        var placed = warnings.ConvertAll(warning => warning with { File = warning.File ?? name });
        return new Formula(document) { Diagnostics = placed, Source = name, Imports = imports?.Files ?? [] };
    }

    /// <summary>
    /// The same with a unit clause for each literal of some assumptions, which a reason calls one rule.
    /// </summary>
    internal Formula Assuming(IReadOnlyList<WordList> assumptions)
    {
        var clauses = Document.Clauses.Copy();
        foreach (var literal in WordList.Literals(assumptions, Document.Words))
            clauses.AddWithinLimits([literal]);
        var text = RuleText.OneLine("assuming " + string.Join(',', assumptions.Select(list => list.Text)));
        var span = new RuleSpan(new Rule(text, File: null, Line: 0), Document.Clauses.Count, clauses.Count);
        var rules = Document.Rules is { } table ? table with { Spans = [.. table.Spans, span] } : null;
        return new Formula(Document with { Clauses = clauses, Rules = rules })
        {
            Diagnostics = Diagnostics,
            Source = Source,
            Imports = Imports,
        };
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

    private void NoteChange(int variable)
    {
        VariableCount = Math.Max(VariableCount, variable);
        _document = null;
        _numbersByName = null;
    }
}
