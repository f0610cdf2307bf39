using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>What an extended clause is tested for: the second axis of the elimination hierarchy.</summary>
internal enum Criterion
{
    Tautology,
    Blocked,
    Covered,
}

/// <summary>
/// The elimination hierarchy, from <c>hte</c> to <c>acce</c>. Assume a clause false and extend the assumption
/// through the other clauses, which adds only literals that change nothing about its models. A conflict shows that
/// the clause is implied. Otherwise it may still be blocked or covered, and then goes with the steps that repair it.
/// </summary>
internal sealed class ClauseElimination(Toolbox tools, Extension extension, Criterion criterion) : ITechnique
{
    private readonly WorkingFormula _formula = tools.Formula;

    public void Run()
    {
        if (criterion == Criterion.Tautology)
            RemoveImplied();
        else
            RemoveRedundant();
    }

    // Removing a clause never makes another one implied, so one sweep reaches the fixpoint. The longest go first,
    // lest a clause be removed on the strength of a longer one that it subsumes.
    private void RemoveImplied()
    {
        var policy = extension == Extension.Asymmetric ? new ProtectionPolicy(_formula, tools.Settings) : null;
        var byLength = new SortedDictionary<int, FlatList<ClauseRef>>();
        foreach (var clause in _formula.Clauses)
        {
            if (policy?.Protects(clause) == true)
                continue;
            if (!byLength.TryGetValue(-_formula.Clauses.LengthOf(clause), out var batch))
                byLength.Add(-_formula.Clauses.LengthOf(clause), batch = new());
            batch.Add(clause);
        }

        var tests = new LeaveOneOut(_formula, tools.NewLookahead(extension), (clause, isImplied) =>
        {
            if (isImplied)
                _formula.RemoveImplied(clause);
        });
        foreach (var batch in byLength.Values)
            tests.Run(batch.Span);
    }

    private void RemoveRedundant()
    {
        // Plainly blocked clauses are found far more cheaply.
        new Bce(_formula).Run();

        var lookahead = tools.NewLookahead(extension);
        var covering = new Covering(_formula, lookahead, criterion == Criterion.Covered);
        var agenda = new Agenda(_formula);
        var tests = new LeaveOneOut(
            _formula, lookahead, (clause, isImplied) => Test(clause, isImplied, covering, agenda));
        for (var round = agenda.NextRound(); !round.IsEmpty; round = agenda.NextRound())
        {
            if (extension == Extension.None)
                TestEachAlone(round, lookahead.Propagator, covering, agenda);
            else
                tests.Run(round);
        }
    }

    private void TestEachAlone(ReadOnlySpan<ClauseRef> round, Propagator propagator, Covering covering, Agenda agenda)
    {
        foreach (var clause in round)
        {
            if (_formula.ShouldStop)
                return;
            propagator.OpenLevel();
            foreach (var literal in _formula[clause])
                propagator.Assign(~literal, Watch.None);
            Test(clause, isImplied: false, covering, agenda);
            propagator.Backtrack(0);
        }
    }

    private void Test(ClauseRef clause, bool isImplied, Covering covering, Agenda agenda)
    {
        agenda.Begin(clause);
        if (isImplied)
        {
            _formula.RemoveImplied(clause);
        }
        else if (covering.IsRedundant(_formula[clause]))
        {
            _formula.RemoveCovered(clause, covering.Extension, covering.Steps);
        }
        else
        {
            agenda.Wait(clause, covering.Obstacles);
            return;
        }

        agenda.WakeWaitersOn(clause);
    }
}
