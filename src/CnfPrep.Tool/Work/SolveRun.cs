using CnfPrep.Dimacs;
using CnfPrep.Files;
using CnfPrep.Formulas;
using CnfPrep.Proofs;
using CnfPrep.Searching;
using CnfPrep.Solving;

namespace CnfPrep.Tool.Work;

/// <summary>A preprocessed formula, with its original and the proof of its preprocessing where they are at hand.</summary>
internal sealed record Subject(string Name, SimplifiedFormula Simplified, Formula? Original, InputFile? Proof);

/// <summary>From a formula or a stack to a checked answer, with the embedded solver or an outside one.</summary>
internal sealed class SolveRun(OptionReader settings, ScratchDirectory scratch)
{
    private readonly OutsideCommand? _command = settings.Solver;
    private readonly TimeSpan? _timeout = settings.Timeout;
    private readonly ModelFormat _format = settings.Format;

    public IReadOnlyList<WordList> Assumptions { get; init; } = [];

    public long MaxModels { get; init; } = 1;

    /// <summary>Where a checked refutation also goes, as LRAT.</summary>
    public Stream? Lrat { get; init; }

    /// <summary>Whether the time limit, or a solver that gave up, cut the list of models short.</summary>
    public bool WasCutShort { get; private set; }

    /// <summary>Preprocesses a formula for solving, with a proof in the scratch folder if one is wanted.</summary>
    public (Subject Subject, Preprocessing Run) Prepare(PreprocessRequest request, bool withProof, WorkContext context)
    {
        var proof = withProof ? scratch.PathOf("preprocessing.drat") : null;
        var run = Preprocessing.Run(request with { Proof = proof, BinaryProof = true }, context, keep: true);
        return (new Subject(request.Formula.Name, run.Result, run.Original, InputFile.Of(proof)), run);
    }

    /// <summary>Solves what <paramref name="load"/> gives. The time limit covers that too, and its passing gives "unknown".</summary>
    public Conclusion Run(Func<WorkContext, Subject> load, Stream output, Stream? refutation, WorkContext context)
    {
        if (refutation is not null && _command?.Has(OutsideCommand.Proof) == false)
            throw new CnfException(OutsideCodes.BadCommand, "A proof is wanted, so the solver's command needs {proof}, as in \"cadical -q {input} {proof}\".");

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        if (_timeout is { } timeout)
            limit.CancelAfter(timeout);
        try
        {
            var limited = context with { Cancellation = limit.Token };
            var subject = load(limited);
            var isPlainQuestion = _command is null && Assumptions.Count == 0 && MaxModels == 1;
            var escalation = isPlainQuestion ? new MiterEscalation(subject, scratch, limited) : null;
            while (true)
            {
                if (Search(subject, escalation) is { } conclusion)
                    return conclusion;
                subject = escalation!.Best;
            }
        }
        catch (OperationCanceledException) when (!Interruption.IsAbort)
        {
            var reason = Interruption.TimeLimitSignal is { } signal ? $"the system's time limit was reached ({signal})" : "the time limit was reached";
            return Answering.Unknown(output, _format) with { StopReason = reason };
        }

        Conclusion? Search(Subject subject, MiterEscalation? escalation)
        {
            context.Progress?.Show(subject.Name, "solving");
            var answering = new Answering(subject.Simplified, subject.Original, context)
            {
                Output = output,
                Format = _format,
                Scratch = scratch,
                OurProof = subject.Proof,
                Refutation = refutation,
                Lrat = Lrat,
                BinaryProof = settings.BinaryProof,
                SolverIsEmbedded = _command is null,
            };
            return Solve(subject.Simplified, answering, GoesOn, limit.Token);

            bool GoesOn(SearchProgress search)
            {
                context.Show(subject.Name, search);
                return escalation?.FindsBetter(search.Steps) != true;
            }
        }
    }

    /// <summary>Null if the embedded solver was told not to go on.</summary>
    private Conclusion? Solve(SimplifiedFormula simplified, Answering answering, Func<SearchProgress, bool> goesOn, CancellationToken limit)
    {
        var outside = _command is null ? null : new OutsideSolver(_command, scratch);
        var proofPath = answering.Refutation is null ? null : outside?.ProofPath ?? scratch.PathOf("embedded.drat");
        using var proofFile = proofPath is not null && outside is null ? new PendingFile(proofPath) : null;
        var proof = proofFile is null ? null : new DratWriter(proofFile.Stream, binary: true);

        int[] assumptions = [.. Assumptions.SelectMany(list => list.Literals(simplified.Reduction.Words))];
        var session = simplified.OpenSession(proof, outside, goesOn, limit);
        var result = session.Solve(assumptions, limit);
        if (result.Status == SolveStatus.Satisfiable)
            return answering.Satisfiable(MaxModels == 1 ? [result.Model] : ModelsInTime(session.Enumerate(assumptions, limit), result.Model));
        if (result.Status == SolveStatus.Unknown)
            return outside is null ? null : Answering.Unknown(answering.Output, _format) with { StopReason = outside.StopReason };

        proof?.Flush();
        proofFile?.Commit();
        if (proofPath is not null && !File.Exists(proofPath) && simplified.Status != SolveStatus.Unsatisfiable)
            throw new CnfException(OutsideCodes.Failed, $"The solver '{_command!.Program}' said unsatisfiable but wrote nothing to {{proof}}.");
        return answering.Unsatisfiable(InputFile.Of(proofPath), result.Clash);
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
            catch (OperationCanceledException) when (!Interruption.IsAbort)
            {
                WasCutShort = true;
            }

            return WasCutShort || results.Current.Status != SolveStatus.Satisfiable ? null : results.Current.Model;
        }
    }
}
