using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>Which clauses extend a set of assumptions: the first axis of the elimination hierarchy.</summary>
internal enum Extension
{
    None,

    /// <summary>Binary clauses.</summary>
    Hidden,

    /// <summary>Binary clauses; any other clause counts once it is false.</summary>
    HiddenOrSubsumed,

    /// <summary>All clauses, which is unit propagation.</summary>
    Asymmetric,
}

/// <summary>
/// Tries assumptions on the working formula as it was when this was made. A clause can be suspended, so that it
/// takes no part in its own test; one that is removed while suspended stays so.
/// </summary>
internal sealed class Lookahead
{
    private readonly WorkingFormula _formula;
    private readonly Extension _extension;
    private readonly BitSet _suspended;
    private readonly FlatList<ClauseRef> _units = new();

    /// <summary>Takes the propagator over, whatever it held.</summary>
    public Lookahead(WorkingFormula formula, Propagator propagator, Extension extension)
    {
        _formula = formula;
        _extension = extension;
        Propagator = propagator;
        Propagator.Clear();
        _suspended = new BitSet(formula.Clauses.KeyLimit);
        Propagator.GrowTo(formula.VariableCount);
        if (extension != Extension.None)
            AttachAll();
    }

    public Propagator Propagator { get; }

    /// <summary>Whether something follows before anything is assumed.</summary>
    public bool HasUnits => _units.Count > 0;

    public void Suspend(ClauseRef clause) => _suspended.Add(clause.Key);

    /// <summary>Ends a suspension when nothing is assigned.</summary>
    public void Release(ClauseRef clause) => _suspended.Remove(clause.Key);

    /// <summary>Ends a suspension, and assigns what the clause implies now. Returns false if it is false.</summary>
    public bool Resume(ClauseRef clause)
    {
        Release(clause);
        var literals = _formula[clause];
        _formula.Budget.Spend(1);
        if (_extension == Extension.Hidden && literals.Length != 2)
            return true;

        var open = Literal.None;
        foreach (var literal in literals)
        {
            if (Propagator.IsFalse(literal))
                continue;
            if (!open.IsNone || Propagator.IsTrue(literal))
                return true;
            open = literal;
        }

        if (open.IsNone)
            Propagator.Conflict = (literals[0], Watch.OfBinary(literals[0], clause.Offset));
        else if (_extension == Extension.Asymmetric || literals.Length == 2)
            Propagator.Assign(open, Watch.OfBinary(open, clause.Offset));
        return !open.IsNone;
    }

    /// <summary>Assigns and propagates the unit clauses that are not suspended. Returns false on a conflict.</summary>
    public bool AssertUnits()
    {
        foreach (var unit in _units)
        {
            if (!_suspended[unit.Key] && !Resume(unit))
                return false;
        }

        return Propagate();
    }

    /// <summary>Makes a literal true on the current level and propagates. Returns false on a conflict.</summary>
    public bool Assume(Literal literal)
    {
        if (Propagator.IsAssigned(literal))
            return Propagator.IsTrue(literal);

        Propagator.Assign(literal, Watch.None);
        return Propagate();
    }

    /// <summary>Assumes each literal false, apart from one that is left out.</summary>
    public bool Falsify(ReadOnlySpan<Literal> literals, Literal except)
    {
        foreach (var literal in literals)
        {
            if (literal != except && !Assume(~literal))
                return false;
        }

        return true;
    }

    public bool Propagate() =>
        _extension == Extension.None
            || Propagator.Propagate(new Unsuspended(_suspended, _extension == Extension.Asymmetric));

    private void AttachAll()
    {
        var clauses = _formula.Clauses;

        // A literal cannot watch more clauses than hold it, so no list ever moves.
        Propagator.Watches.Layout(_formula.Occurrences.Counts);
        _formula.Budget.Spend(clauses.ClauseCount);

        // Binary clauses come first in each list, since they propagate most cheaply.
        foreach (var clause in clauses)
        {
            if (clauses.LengthOf(clause) == 2)
                Propagator.Attach(clauses[clause], clause.Offset);
        }

        if (_extension == Extension.Hidden)
            return;
        Propagator.LongClauses.Reserve(clauses.ClauseCount, clauses.LiteralCount);
        foreach (var clause in clauses)
        {
            var literals = clauses[clause];
            if (literals.Length > 2)
                Propagator.Attach(literals, clause.Offset);
            else if (literals.Length == 1)
                AttachUnit(clause, literals[0]);
        }
    }

    private void AttachUnit(ClauseRef clause, Literal literal)
    {
        Propagator.Watches.Add(literal, Watch.OfBinary(literal, clause.Offset));
        if (_extension == Extension.Asymmetric && _formula.Occurrences.CountOfVariable(literal) > 1)
            _units.Add(clause);
    }

    private readonly struct Unsuspended(BitSet suspended, bool longClausesAssign) : IPropagationRule
    {
        public bool LongClausesAssign => longClausesAssign;

        public bool Admits(int tag) => !suspended[new ClauseRef(tag).Key];
    }
}
