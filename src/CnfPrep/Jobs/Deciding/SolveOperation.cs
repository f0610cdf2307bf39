using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Questions;

namespace CnfPrep.Jobs;

/// <summary>From a formula or a stack to a checked answer, with the embedded solver or an outside one.</summary>
internal sealed class SolveOperation(AnswerTargets targets, TimeLimit limit, FrontEnd frontEnd)
{
    /// <summary>Null for the embedded solver.</summary>
    public OutsideCommand? Solver { get; init; }

    public IReadOnlyList<WordList> Assumptions { get; init; } = [];

    public ProductRequest Wanted { get; init; } = new([]);

    public long MaxModels { get; init; } = 1;

    public SearchLimits Limits { get; init; } = SearchLimits.Usual;

    /// <summary>The work of the embedded solver, over all its searches.</summary>
    public SearchStatistics Statistics { get; private set; }

    /// <summary>Whether the time limit, or a solver that gave up, cut the list of models short.</summary>
    public bool WasCutShort { get; private set; }

    // A refutation under assumptions is of another formula, so a second run makes that.
    private bool LogsProof => targets.Refutation is not null && Assumptions.Count == 0;

    /// <summary>
    /// Preprocesses a formula for solving, with a proof in the scratch folder if a refutation is wanted.
    /// </summary>
    public (PreparedFormula Formula, PreprocessOperation Run) Prepare(PreprocessRequest request, FrontEnd limited)
    {
        var proof = LogsProof ? targets.Scratch.PathOf("preprocessing.drat") : null;

        // Nobody gets the simplified formula, so its count does not matter unless it was asked for.
        var options = request.Options.Preserve == Preserve.Auto
            ? request.Options with { Preserve = Preserve.Satisfiability }
            : request.Options;

        // A whole product needs every feature, so most of what could be removed would only have to be restored.
        if (!Wanted.IsEmpty && request.Stack is null && options is { Effort: Effort.Default, Techniques: [] })
            options = options with { Effort = Effort.Fast, FreezeNamed = true, FreezeNamedIsDefault = true };
        var run = PreprocessOperation.Run(
            request with { Options = options, Proof = proof, BinaryProof = true }, limited, keep: true);
        return (new PreparedFormula(request.Formula.Name, run.Result, run.Original, InputFile.Of(proof)), run);
    }

    /// <summary>
    /// Solves what <paramref name="load"/> gives. The time limit covers that too, and its passing gives "unknown".
    /// </summary>
    public AnswerSummary Run(Func<FrontEnd, PreparedFormula> load)
    {
        if (targets.Refutation is not null && Solver?.Has(OutsideCommand.Proof) == false)
        {
            throw new CnfException(
                OutsideCodes.BadCommand,
                "A proof is wanted, so the solver's command needs {proof}, as in \"cadical -q {input} {proof}\".");
        }

        if (!Wanted.IsEmpty && (Solver is not null || MaxModels > 1))
        {
            throw UsageCodes.Refusal(
                "A best, completed or repaired product is one model, from the embedded solver. "
                + "Name no outside solver, and ask for no list of models.");
        }

        if (Solver is not null && Limits != SearchLimits.Usual)
        {
            frontEnd.Report(Diagnostic.Note(
                "A limit in steps, a seed and workers steer only the embedded solver, not an outside one."));
        }

        try
        {
            var limited = frontEnd with { Cancellation = limit.Token };
            var formula = load(limited);
            if (formula.Simplified.Reduction.Soft is not null)
                return Weighted(formula);
            var isPlainQuestion = Solver is null && Assumptions.Count == 0 && MaxModels == 1;
            var escalation = isPlainQuestion ? new MiterEscalation(formula, targets.Scratch, limited) : null;
            while (true)
            {
                if (Search(formula, escalation) is { } summary)
                    return summary;
                formula = escalation!.Best;
            }
        }
        catch (OperationCanceledException) when (!frontEnd.Process.IsAbort)
        {
            return CheckedAnswerWriter.Unknown(targets, limit.Reason);
        }
    }

    /// <summary>Solves a formula that has no file.</summary>
    public AnswerSummary Run(Formula formula, PreprocessOptions options)
    {
        var proof = LogsProof ? targets.Scratch.PathOf("preprocessing.drat") : null;
        return Run(limited => PreparedFormula.Of(formula.Source ?? "", formula, options, proof, limited));
    }

    /// <summary>Checks and writes a refutation of the formula with the assumptions as unit clauses.</summary>
    private bool RefuteUnderAssumptions(PreparedFormula formula)
    {
        limit.Restart();
        var again = new SolveOperation(targets.WithoutAnswer, limit, frontEnd) { Solver = Solver, Limits = Limits };
        var original = formula.Original
            ?? throw UsageCodes.Refusal(
                "A proof under assumptions needs the original formula, and not only its stack.");
        var summary = again.Run(original.Assuming(Assumptions), new PreprocessOptions());
        return summary.Status switch
        {
            SolveStatus.Satisfiable => throw Refusals.FalseClaim(),
            SolveStatus.Unknown when limit.Token.IsCancellationRequested => throw new OperationCanceledException(),
            _ => summary.Evidence == Evidence.Checked,
        };
    }

    private AnswerSummary Weighted(PreparedFormula formula)
    {
        if (!Wanted.IsEmpty || MaxModels > 1 || (Solver is not null && Assumptions.Count > 0))
        {
            throw UsageCodes.Refusal(
                "A weighted formula asks for its one cheapest model. Give no other goal and ask for no list; "
                + "and give assumptions only to the embedded solver.");
        }

        if (Solver is null)
            return Search(formula, escalation: null)!;
        limit.Phase = "the search";
        var outside = new OutsideSolver(Solver, targets.Scratch);
        var answer = outside.Solve(formula.Simplified.Formula.Document, limit.Token);
        return answer.Status == SolveStatus.Unknown
            ? CheckedAnswerWriter.Unknown(targets, outside.StopReason)
            : new CheckedAnswerWriter(formula, targets, frontEnd).Reconstruct(answer, solverProof: null);
    }

    /// <summary>Null if the escalation has found a better formula to search.</summary>
    private AnswerSummary? Search(PreparedFormula formula, MiterEscalation? escalation)
    {
        limit.Phase = "the search";
        frontEnd.Progress?.Show(formula.Name, "solving");
        var simplified = formula.Simplified;
        var writer = new CheckedAnswerWriter(formula, targets, frontEnd)
        {
            SolverIsEmbedded = Solver is null,
            Limit = limit,
            Refute = targets.Refutation is null || LogsProof ? null : () => RefuteUnderAssumptions(formula),
        };
        var outside = Solver is null ? null : new OutsideSolver(Solver, targets.Scratch);
        var proofPath = LogsProof ? outside?.ProofPath ?? targets.Scratch.PathOf("embedded.drat") : null;
        using var proofFile = proofPath is not null && outside is null ? new PendingFile(proofPath) : null;
        var proof = proofFile is null ? null : new DratWriter(proofFile.Stream, binary: true);

        var assumptions = WordList.Assumptions(Assumptions, simplified.Reduction.Words);
        if (Givens.Of(assumptions).HasLimits && (Solver is not null || targets.Refutation is not null))
            throw UsageCodes.Refusal("A bound on a total is for the embedded solver, and has no proof.");
        var settings = new SolverSettings
        {
            Proof = proof,
            Seed = Limits.Seed,
            Workers = simplified.Reduction.Soft is null ? Limits.Workers : 1,
            Threads = frontEnd.Threads,
        };
        var session = simplified.OpenSession(settings, outside, limit.Token);
        session.Inquiry.MinimisesConflicts = targets.WantsReasons;
        var choices = Wanted.IsEmpty ? null : Wanted.Prepare(session, assumptions);
        var embedded = session.Solver;
        embedded?.MaxSteps = (Limits.MaxSteps ?? long.MaxValue) - Statistics.Steps;
        embedded?.GoesOn = GoesOn;
        SolveResult result;
        try
        {
            result = session.Ask((inquiry, lease) => inquiry.Solve(lease, assumptions), limit.Token);
            var isWeighted = simplified.Reduction.Soft is not null;
            if ((choices is not null || isWeighted) && result.Status != SolveStatus.Unknown)
            {
                // From here on the solver checks products or has other limits, and must not give up.
                embedded!.MaxSteps = long.MaxValue;
                embedded.GoesOn = null;
            }

            var best = new BestAnswer(formula.Name, writer, Limits, limit, frontEnd);
            if (result.Status == SolveStatus.Satisfiable && isWeighted)
                return best.OfWeighted(session, assumptions, result.Model);
            if (result.Status == SolveStatus.Satisfiable && choices is not null)
                return best.OfProducts(Wanted, choices, result.Model);
            if (result.Status == SolveStatus.Satisfiable)
            {
                var listing = session.Enumerate(assumptions, limit.Token);
                return writer.Satisfiable(MaxModels == 1 ? [result.Model] : ModelsInTime(listing, result.Model));
            }
        }
        finally
        {
            Statistics = Statistics.Then(embedded?.Statistics ?? default);
        }

        if (result.Status == SolveStatus.Unknown && outside is not null)
            return CheckedAnswerWriter.Unknown(targets, outside.StopReason);
        if (result.Status == SolveStatus.Unknown)
        {
            var isOutOfSteps = escalation is null || Statistics.Steps >= Limits.MaxSteps;
            return isOutOfSteps ? CheckedAnswerWriter.Unknown(targets, Limits.StopReason) : null;
        }

        proof?.Flush();
        proofFile?.Commit();
        if (proofPath is not null && !File.Exists(proofPath) && simplified.Status != SolveStatus.Unsatisfiable)
        {
            throw new CnfException(
                OutsideCodes.Failed,
                $"The solver '{Solver!.Program}' said unsatisfiable but wrote nothing to {{proof}}.");
        }

        var repairs = choices is null ? null : Wanted.FindRepairs(choices, limit.Token);
        return writer.Unsatisfiable(InputFile.Of(proofPath), result.Clash!, repairs);

        bool GoesOn(SearchStatistics search)
        {
            frontEnd.Show(formula.Name, search);
            return escalation?.FindsBetter(search.Steps) != true;
        }
    }

    /// <summary>As many models as are wanted and found in time, and at least the one that is known.</summary>
    private IEnumerable<Model> ModelsInTime(IEnumerable<SolveResult> listing, Model known)
    {
        using var results = listing.GetEnumerator();
        var count = 0L;
        for (; count < MaxModels && Next() is { } model; count++)
            yield return model;
        if (count == 0)
            yield return known;

        Model? Next()
        {
            try
            {
                WasCutShort = !results.MoveNext() || results.Current.Status == SolveStatus.Unknown;
            }
            catch (OperationCanceledException) when (!frontEnd.Process.IsAbort)
            {
                WasCutShort = true;
            }

            return WasCutShort || results.Current.Status != SolveStatus.Satisfiable ? null : results.Current.Model;
        }
    }
}
