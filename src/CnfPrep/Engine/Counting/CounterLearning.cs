using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Learns from the counter's conflicts. A counter cannot jump back or restart without losing the counts on its path, so
/// a learned clause only takes effect in the next branch, and unused ones are dropped where the search stands.
/// </summary>
internal sealed class CounterLearning
{
    private const int MostLearned = 100_000;
    private const int ConflictsPerDecay = 128;

    private readonly Propagator _propagator;
    private readonly WatchLayout _layout;
    private readonly ConflictAnalysis _analysis;

    // False for good. It makes a learned unit a binary clause, which has a reason at any level.
    private readonly Literal _false;
    private readonly FlatList<Literal> _clause = new();
    private int _learned;
    private int _limit = 4 * SearchSchedule.Unit;
    private long _conflicts;

    /// <summary>Before any clause is added.</summary>
    public CounterLearning(Propagator propagator, int variableCount)
    {
        _propagator = propagator;
        _layout = new WatchLayout(propagator);
        _analysis = new ConflictAnalysis(propagator, new ClauseDatabase(propagator, proof: null));
        _false = Literal.Positive(variableCount);
        propagator.GrowTo(variableCount + 1);
        propagator.Assign(~_false, Watch.None);
        _analysis.GrowTo(variableCount + 1);
        Activities = new double[variableCount + 1];
    }

    /// <summary>How much each variable has lately had to do with conflicts.</summary>
    public double[] Activities { get; }

    /// <summary>At a conflict: learns a clause, and returns what it implies one level down, with the reason.</summary>
    public (Literal Implied, Watch Reason) Learn()
    {
        _analysis.Analyse(bumpsReasons: false);
        foreach (var variable in _analysis.InvolvedVariables)
            Activities[variable]++;
        if (++_conflicts % ConflictsPerDecay == 0)
        {
            foreach (ref var activity in Activities.AsSpan())
                activity /= 2;
        }

        _clause.Clear();
        _clause.AddRange(_analysis.Clause);
        if (_clause.Count == 1)
            _clause.Add(_false);
        _learned += _clause.Count > 2 ? 1 : 0;
        return (_clause[0], _propagator.Attach(
            _clause.Span, _clause.Count > 2 ? ClauseTag.Learned(_analysis.Glue) : ClauseTag.Derived));
    }

    /// <summary>
    /// With everything propagated: if there are too many learned clauses, drops the half that was used least lately.
    /// </summary>
    public void ReduceIfDue()
    {
        if (_learned < _limit)
            return;
        _limit = Math.Min(MostLearned, _limit + (_limit / 10) + 1);
        var clauses = _propagator.LongClauses;
        var reasons = new Dictionary<int, Literal>();
        foreach (var literal in _propagator.Trail)
        {
            if (_propagator.ReasonOf(literal) is { IsBinary: false } reason)
                reasons[reason.Offset] = literal;
        }

        var doomed = ChooseDoomed(reasons);
        var target = 0;
        for (int offset = 0, next; offset < clauses.End; offset = next)
        {
            next = clauses.Next(offset);
            if (doomed.Contains(offset))
                continue;
            if (reasons.TryGetValue(offset, out var implied))
                _propagator.ReasonOf(implied) = new Watch(_propagator.ReasonOf(implied).Literal, target);
            target = clauses.MoveDown(offset, target);
        }

        _learned -= doomed.Count;
        clauses.Truncate(target);
        _layout.Rewatch();
    }

    private HashSet<int> ChooseDoomed(Dictionary<int, Literal> reasons)
    {
        var clauses = _propagator.LongClauses;
        var candidates = new List<(int Age, int Glue, int Offset)>();
        for (var offset = 0; offset < clauses.End; offset = clauses.Next(offset))
        {
            ref var tag = ref clauses.Tag(offset);
            if (!ClauseTag.IsLearned(tag) || reasons.ContainsKey(offset))
                continue;
            candidates.Add((ClauseTag.AgeOf(tag), ClauseTag.GlueOf(tag), offset));
            tag = ClauseTag.Older(tag);
        }

        return [.. candidates.OrderDescending().Take((candidates.Count + 1) / 2).Select(candidate => candidate.Offset)];
    }
}
