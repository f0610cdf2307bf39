using System.Diagnostics.CodeAnalysis;
using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>
/// A simplified formula with clauses added since, in the user's numbers. It keeps those to check its answers.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "A memory stream holds nothing but memory.")]
internal sealed class GrowingFormula
{
    // Helpers are numbered above all that users may choose, and a literal's code must fit 32 bits.
    private const int LastHelperNumber = 1_000_000_000;

    // Numbers that are skipped, up to about this many, are taken in too, which spares a lookup for every literal.
    private const int MostSkipped = 100_000;

    private readonly QueryEngine _engine;
    private readonly ClauseList _added = new();
    private readonly FlatList<Literal> _clause = new();
    private readonly MemoryStream? _proof;
    private readonly DratWriter? _proofWriter;

    public GrowingFormula(Reduction start, SolverSettings settings, bool keepsProof)
    {
        VariableCount = start.Variables.UserVariables;
        _proof = keepsProof ? new MemoryStream() : null;
        _proofWriter = _proof is null ? null : new DratWriter(_proof, binary: true);
        settings = settings with { Proof = _proofWriter };
        _engine = new QueryEngine(
            start, QueryEngine.EmbeddedSolver(start, settings), Limits.MaxVariable, CancellationToken.None);

        // Checkers make room for every number up to the highest, so a proof does without helpers.
        _engine.Variables.LastHelperNumber = keepsProof ? 0 : LastHelperNumber;
    }

    public int VariableCount { get; private set; }

    public bool KeepsProof => _proof is not null;

    public IncrementalSolver Solver => _engine.Embedded!;

    public void AddClause(ReadOnlySpan<int> clause)
    {
        _added.AddWithinLimits(clause);
        Solver.AddClause(Include(clause));
    }

    public SolveStatus Solve(int[] assumptions, CancellationToken cancellation) =>
        Solver.Solve(Include(assumptions), cancellation);

    public Model CheckedModel(int[] assumptions)
    {
        var model = _engine.ReadModel(assumptions, VariableCount);
        ModelCheck.Verify(DocumentOf(_added), model, source: null, " This is a bug in CnfPrep: please report it.");
        return model;
    }

    public int[] FailedAmong(int[] assumptions)
    {
        var failed = Solver.Failed.ToArray().Select(_engine.Variables.ToDimacs).ToHashSet();
        return Array.FindAll(assumptions, failed.Remove);
    }

    /// <summary>
    /// Each step follows by propagation from clauses that were there, so it also does from all that came later.
    /// </summary>
    public void WriteCheckedProof(int[] failedAssumptions, Stream target, CancellationToken cancellation)
    {
        var refuted = _added.Copy();
        foreach (var assumption in failedAssumptions)
            refuted.Add([assumption]);
        _proofWriter!.Flush();
        using var whole = new MemoryStream();
        Convert(whole, binary: true);
        whole.Position = 0;
        ProofChecker.Check(DocumentOf(refuted), whole, "the solver's proof", lrat: null, cancellation);
        Convert(target, binary: false);

        void Convert(Stream stream, bool binary)
        {
            var writer = new DratWriter(stream, binary);
            using var steps = new MemoryStream(_proof!.GetBuffer(), 0, (int)_proof.Length, writable: false);
            ProofJoiner.Append(new SolverProof(steps, Name: null, refuted, variable => variable), writer, cancellation);
            writer.Flush();
        }
    }

    private CnfDocument DocumentOf(ClauseList clauses) => new(clauses, VariableCount, new NameTable(), null);

    private ReadOnlySpan<Literal> Include(ReadOnlySpan<int> literals)
    {
        var variables = _engine.Variables;
        _clause.Clear();
        foreach (var literal in literals)
        {
            var number = Math.Abs(literal);
            VariableCount = Math.Max(VariableCount, number);
            if (number > variables.Count && number - variables.Count <= Math.Min(MostSkipped, _added.LiteralCount))
                variables.IncludeUpTo(number);
            _clause.Add(variables.Include(literal));
        }

        return _clause.Span;
    }
}
