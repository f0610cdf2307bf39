using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// The embedded solver as questions see it. A quick question is plain search. One that goes on is handed to an
/// <see cref="InprocessingSearch"/> on a copy, whose answer comes back as phases or as a clause. So the solver that stays
/// never loses a variable, and the next question needs nothing restored.
/// </summary>
internal sealed class EscalatingSolver(VariableMap variables, Budget budget, IProofSink? proof) : ISolver
{
    // Kept after a cancellation, so that asking again goes on from there.
    private InprocessingSearch? _unfinished;

    public CdclSearch Plain { get; } = new(budget, proof is null ? null : new ProofLog(proof, variables)) { DistrustsHistory = true };

    public SearchHost? Host { get; init; }

    public ReadOnlySpan<Literal> Failed => Plain.Failed;

    public void AddClause(ReadOnlySpan<Literal> literals)
    {
        _unfinished = null;
        Plain.AddClause(literals);
    }

    public bool IsTrue(Literal literal) => Plain.IsTrue(literal);

    public void Prefer(Literal literal) => Plain.Prefer(literal);

    public SolveStatus Solve(ReadOnlySpan<Literal> assumptions, CancellationToken cancellation)
    {
        if (_unfinished?.IsAbout(assumptions) != true)
        {
            _unfinished = null;
            if (SolvePlainly(assumptions, 2L * SearchSchedule.Unit, cancellation) is not SolveStatus.Unknown and var quick)
                return quick;
            if (budget.IsExhausted)
                return SolveStatus.Unknown;
            _unfinished = new InprocessingSearch(Plain, variables, assumptions, proof, Host?.ReuseMemory);
        }

        var search = _unfinished;
        var charged = search.Steps;
        var status = search.Run(ChargeAndAsk, cancellation);
        budget.Spend(search.Steps - charged);
        if (status == SolveStatus.Unknown)
            return status;

        _unfinished = null;
        if (status == SolveStatus.Satisfiable)
            search.Model().ForEach(Plain.Prefer);
        else
            Plain.AddClause([.. search.FailedAssumptions().Select(literal => ~literal)]);
        return SolvePlainly(assumptions, long.MaxValue, cancellation);

        bool ChargeAndAsk(SearchProgress progress)
        {
            budget.Spend(progress.Steps - charged);
            charged = progress.Steps;
            return !budget.IsExhausted && Host?.GoesOn(progress) != false;
        }
    }

    private SolveStatus SolvePlainly(ReadOnlySpan<Literal> assumptions, long maxConflicts, CancellationToken cancellation)
    {
        Plain.ConflictLimit = maxConflicts;
        try
        {
            return Plain.Solve(assumptions, cancellation);
        }
        finally
        {
            Plain.ConflictLimit = long.MaxValue;
        }
    }
}
