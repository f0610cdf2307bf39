using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// The work of <see cref="Se"/> and <see cref="Strengthen"/>. One scan of the lists of a clause's rarest variable finds
/// the clauses that contain it, and those that do but for one negated literal.
/// </summary>
internal sealed class Subsumption(Toolbox tools, bool subsumes, bool strengthens) : ITechnique
{
    // Binary clauses between busier variables are checked together, literal by literal.
    private const int BusyVariable = 48;

    private readonly WorkingFormula _formula = tools.Formula;
    private readonly BinarySubsumption _binaries = new(tools.Formula, subsumes, strengthens);
    private readonly FlatList<(ClauseRef Clause, Literal Negated)> _hits = new();
    private readonly FlatList<Literal> _shortened = new();
    private readonly ClauseMarks _marks = (subsumes ? ClauseMarks.Subsumption : 0)
        | (strengthens ? ClauseMarks.Strengthening : 0);
    private readonly Readers _readers = (subsumes ? Readers.Subsumption : 0)
        | (strengthens ? Readers.Strengthening : 0);

    /// <summary>
    /// <c>se</c>, subsumption elimination. A clause that contains another is implied by it, so it can go. One scan of
    /// <see cref="Subsumption"/> serves this and <c>strengthen</c>.
    /// </summary>
    public static TechniqueInfo Se => new(
        "se",
        "Removes subsumed clauses.",
        Keeps.AllModels,
        tools => tools.Subsumption);

    /// <summary>
    /// <c>strengthen</c>, self-subsuming resolution. If a clause contains another but for one negated literal, their
    /// resolvent is implied and is that clause without the literal, so the literal can go.
    /// </summary>
    public static TechniqueInfo Strengthen => new(
        "strengthen",
        "Shortens clauses by self-subsuming resolution.",
        Keeps.AllModels,
        tools => tools.Subsumption);

    public void Run()
    {
        var clauses = _formula.Clauses;
        for (var start = default(ClauseRef); start != clauses.End;)
        {
            foreach (var clause in clauses.From(start))
            {
                if (_formula.ShouldStop)
                    return;
                if (!clauses.Has(clause, _marks) || MayHitNewClause(clause))
                    Check(clause);
            }

            start = clauses.End;
            while (!_formula.ShouldStop && _binaries.CheckNextPostponed())
                tools.SettleUnits();
        }

        for (var code = 0; code < _formula.LiteralLimit; code++)
            _formula.Changes.See(new Literal(code), _readers);
    }

    /// <summary>
    /// Turns the clauses from a place on against the others, where that is cheap. The rest wait for a full run.
    /// </summary>
    public void CheckFrom(ClauseRef start)
    {
        if (_marks == ClauseMarks.None)
            return;
        foreach (var clause in _formula.Clauses.From(start))
        {
            if (_formula.IsRefuted)
                return;
            var rarest = RarestLiteral(_formula[clause]);
            if (_formula.Occurrences.CountOfVariable(rarest) <= 8 * BusyVariable)
                Check(clause, rarest);
        }
    }

    // An old clause can only be inside a new one if each of its variables has gained a clause.
    private bool MayHitNewClause(ClauseRef clause)
    {
        foreach (var literal in _formula[clause])
        {
            if (!_formula.Changes.IsVariableUnseen(literal, _readers))
                return false;
        }

        return true;
    }

    private void Check(ClauseRef clause)
    {
        var literals = _formula[clause];
        var rarest = RarestLiteral(literals);
        if (literals.Length == 2 && _formula.Occurrences.CountOfVariable(rarest) > BusyVariable)
        {
            _binaries.Postpone(literals[0]);
            _binaries.Postpone(literals[1]);
            _formula.Clauses.Mark(clause, _marks);
        }
        else
        {
            Check(clause, rarest);
        }
    }

    private Literal RarestLiteral(ReadOnlySpan<Literal> literals)
    {
        var best = long.MaxValue;
        foreach (var literal in literals)
            best = Math.Min(best, ((long)_formula.Occurrences.CountOfVariable(literal) << 32) | (uint)literal.Code);
        return new Literal((int)best);
    }

    private void Check(ClauseRef clause, Literal rarest)
    {
        _formula.Clauses.Mark(clause, _marks);
        _hits.Clear();
        var literals = _formula[clause];
        var signature = new Signatures(literals).Without(rarest);
        FindHits(clause, literals, signature, rarest);
        if (strengthens)
            FindHits(clause, literals, signature, ~rarest);

        foreach (var (hit, negated) in _hits)
        {
            if (negated.IsNone)
                _formula.RemoveImplied(hit);
            else
                Shorten(hit, negated);
        }

        tools.SettleUnits();
    }

    private void FindHits(ClauseRef clause, ReadOnlySpan<Literal> literals, uint signature, Literal listed)
    {
        var occurrences = _formula.Occurrences.WithRemoved(listed);
        var otherVariable = literals.Length == 2 ? literals[0].Variable ^ literals[1].Variable ^ listed.Variable : -1;
        _formula.Budget.Spend(1 + (occurrences.Length >> 2));
        foreach (var occurrence in occurrences)
        {
            var mayHit = occurrence.IsBinary
                ? (occurrence.Other.Variable == otherVariable) | (literals.Length == 1)
                : (signature & ~occurrence.Signature) == 0;
            if (!mayHit || occurrence.Clause == clause || !_formula.Clauses.IsLive(occurrence.Clause))
                continue;

            _formula.Budget.Spend(1 + (literals.Length >> 2));
            var candidate = _formula[occurrence.Clause];
            if (candidate.Length >= literals.Length
                && SortedLiterals.IsNearSubset(literals, candidate, out var negated)
                && (negated.IsNone ? subsumes : strengthens))
            {
                _hits.Add((occurrence.Clause, negated));
            }
        }
    }

    private void Shorten(ClauseRef clause, Literal dropped)
    {
        _shortened.Clear();
        foreach (var literal in _formula[clause])
        {
            if (literal != dropped)
                _shortened.Add(literal);
        }

        _formula.Replace(clause, _shortened.Span);
    }
}
