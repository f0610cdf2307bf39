using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Keeps one model of some assumptions, and answers many small questions by looking for another close to it.
/// </summary>
internal sealed class NearbyModels
{
    private const int QuickConflicts = 1000;

    private readonly CdclSearch _search;
    private readonly FixedClauses _binaryClauses = new();
    private readonly FixedClauses _longClauses = new();
    private readonly bool[] _model;
    private readonly LocalRepair _repair;
    private readonly Steering _steering;
    private readonly FlatList<Literal> _assumptions = new();
    private readonly FlatList<Literal> _flips = new();
    private bool _hasModel;

    // How many of the assumptions the solver still has decided.
    private int _standing;

    /// <param name="search">
    /// Holds the clauses already. It may serve others, but only before a <see cref="MoveTo"/>.
    /// </param>
    /// <param name="variableCount">Covers the clauses and all that will be asked.</param>
    /// <param name="forEachClause">Lists clauses that imply all of the search's.</param>
    public NearbyModels(CdclSearch search, int variableCount, ClauseSource forEachClause)
    {
        _search = search;
        _model = new bool[2 * variableCount];
        for (var variable = 0; variable < variableCount; variable++)
            Set(~Literal.Positive(variable));
        forEachClause(clause => (clause.Length > 2 ? _longClauses : _binaryClauses).Add(clause));
        _repair = new LocalRepair(_longClauses, _model);
        _steering = new Steering(_model);
        search.GrowTo(variableCount);
    }

    public int VariableCount => _model.Length / 2;

    /// <summary>Whether the last question ran out of steps. It was then answered with false.</summary>
    public bool GaveUp { get; private set; }

    /// <summary>A measure of the work done so far.</summary>
    public long Steps => _search.Steps + _repair.Steps;

    public int AssumptionCount => _assumptions.Count;

    /// <summary>The literals in which the model that was last found differs from the one kept before.</summary>
    public ReadOnlySpan<Literal> Flips => _flips.Span;

    public bool Holds(Literal literal) => _model[literal.Code];

    /// <summary>Whether propagation alone shows that the assumptions force a literal.</summary>
    public bool IsImplied(Literal literal) => _search.Follows(literal, _standing);

    /// <summary>Takes new assumptions and keeps a model of them; or returns false and keeps the old model.</summary>
    public bool MoveTo(ReadOnlySpan<Literal> assumptions, CancellationToken cancellation)
    {
        _assumptions.Clear();
        _standing = 0;
        if (!Search(assumptions, cancellation))
            return false;
        foreach (var literal in _flips)
            Set(literal);
        _hasModel = true;
        _assumptions.AddRange(assumptions);
        _standing = assumptions.Length;
        return true;
    }

    /// <summary>Whether some model has the assumptions and these literals too. The kept model stays.</summary>
    public bool Allows(ReadOnlySpan<Literal> literals, CancellationToken cancellation) =>
        Search(literals, cancellation);

    /// <summary>The opposite of <see cref="Allows"/>, and quicker where the answer is mostly true.</summary>
    public bool Refutes(ReadOnlySpan<Literal> literals, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var isRefuted = _search.Propagation.RefutesAtOnce(_assumptions.Span, _standing, literals);
        _standing = _assumptions.Count;
        return isRefuted || !Search(literals, cancellation);
    }

    /// <summary>
    /// Looks briefly for a model of the assumptions with many of these literals. The kept model stays.
    /// </summary>
    public bool TrySteer(ReadOnlySpan<Literal> wanted, CancellationToken cancellation)
    {
        _steering.Wanted.Clear();
        _steering.Wanted.AddRange(wanted);
        _steering.Begin();
        return NoteFlips(Guided(_steering, cancellation), _assumptions.Count);
    }

    /// <summary>Changes the kept model in a way that the caller knows to break no clause.</summary>
    public void Set(Literal literal)
    {
        _model[literal.Code] = true;
        _model[(~literal).Code] = false;
    }

    /// <summary>Adds an assumption under which the kept model's other values still satisfy every clause.</summary>
    public void Assume(Literal literal) => _assumptions.Add(literal);

    public void KeepAssumptions(int count)
    {
        _assumptions.Truncate(count);
        _standing = Math.Min(_standing, count);
    }

    /// <summary>
    /// After a move: the flipped variables, and for each clause that has lost a true literal, one that it now rests on.
    /// </summary>
    public void MarkDisturbed(bool[] isDisturbed)
    {
        foreach (var flipped in _flips)
            isDisturbed[flipped.Variable] = true;
        foreach (var flipped in _flips)
        {
            foreach (var clause in _binaryClauses.Holding(~flipped))
                MarkSupport(_binaryClauses[clause], isDisturbed);
            foreach (var clause in _longClauses.Holding(~flipped))
                MarkSupport(_longClauses[clause], isDisturbed);
        }
    }

    private void MarkSupport(ReadOnlySpan<Literal> clause, bool[] isDisturbed)
    {
        var support = Literal.None;
        foreach (var literal in clause)
        {
            if (Holds(literal) && (support.IsNone || isDisturbed[literal.Variable]))
                support = literal;
        }

        isDisturbed[support.Variable] = true;
    }

    private bool Search(ReadOnlySpan<Literal> literals, CancellationToken cancellation)
    {
        var given = _assumptions.Count;
        _assumptions.AddRange(literals);
        try
        {
            _repair.Begin(given);
            var status = _hasModel ? Guided(_repair, cancellation) : SolveStatus.Unknown;
            if (status == SolveStatus.Unknown)
                status = _search.Solve(_assumptions.Span, cancellation);
            GaveUp = status == SolveStatus.Unknown;
            return NoteFlips(status, given);
        }
        finally
        {
            _assumptions.Truncate(given);
        }
    }

    private bool NoteFlips(SolveStatus status, int given)
    {
        _standing = given;
        _flips.Clear();
        if (status != SolveStatus.Satisfiable)
            return false;

        foreach (var literal in _hasModel ? _search.AssignedAfter(given) : _search.Assigned)
        {
            if (!Holds(literal))
                _flips.Add(literal);
        }

        return true;
    }

    private SolveStatus Guided(IDecisionGuide guide, CancellationToken cancellation)
    {
        _search.Guide = guide;
        _search.ConflictLimit = QuickConflicts;
        try
        {
            return _search.Solve(_assumptions.Span, _standing, cancellation);
        }
        finally
        {
            _search.Guide = null;
            _search.ConflictLimit = long.MaxValue;
        }
    }
}
