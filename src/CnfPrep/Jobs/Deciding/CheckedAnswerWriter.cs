using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Questions;

namespace CnfPrep.Jobs;

/// <summary>
/// The last stretch, shared by solving and reconstructing: checks an outcome as far as it can be checked, and writes
/// it.
/// </summary>
internal sealed class CheckedAnswerWriter(PreparedFormula formula, AnswerTargets targets, FrontEnd frontEnd)
{
    private const string OurFault = " The model was reconstructed from a checked answer, so this is a bug in CnfPrep.";

    /// <summary>
    /// The embedded solver's proof is in the original's numbers. An outside solver's is in those of the simplified
    /// formula.
    /// </summary>
    public bool SolverIsEmbedded { get; init; }

    /// <summary>The limit of a search that came before, if any.</summary>
    public TimeLimit? Limit { get; init; }

    /// <summary>
    /// Checks and writes a refutation in another way than from the proofs at hand, and says if it did.
    /// </summary>
    public Func<bool>? Refute { get; init; }

    private CancellationToken Deadline => Limit?.Token ?? frontEnd.Cancellation;

    private Rulebook? Rulebook => formula.Simplified.Reduction.Rulebook;

    private bool IsFeatureModel => formula.Simplified.Reduction.Names.AreFeatures;

    private HashSet<int> ProductVariables => field ??= [.. formula.Simplified.Reduction.Names.ProductVariables];

    private ModelFormat Format => targets.Format ?? (IsFeatureModel ? ModelFormat.Names : ModelFormat.Dimacs);

    public static AnswerSummary Unknown(AnswerTargets targets, string? reason = null)
    {
        ModelWriter.Write(targets.Output, targets.Format ?? ModelFormat.Dimacs, SolveStatus.Unknown, []);
        return new AnswerSummary(SolveStatus.Unknown, Evidence.SolversWord) { StopReason = reason };
    }

    public AnswerSummary Reconstruct(InputFile answerFile, InputFile? solverProof)
    {
        // After an extension the original is only a part of the formula.
        var whole = formula.Simplified.Reduction.IsExtended ? null : formula.Original;
        return Reconstruct(answerFile.ReadAnswer(whole?.Document.Words, frontEnd.Cancellation), solverProof);
    }

    public AnswerSummary Reconstruct(SolverAnswer answer, InputFile? solverProof)
    {
        var fit = new AnswerFit(
            formula.Simplified, formula.Original, frontEnd.NotesOn(answer.Source), frontEnd.Cancellation);
        if (answer.Status == SolveStatus.Satisfiable && formula.Simplified.Reduction.Soft is not null)
        {
            var model = fit.ModelsOf(answer).Last();
            return Weighted(model, formula.Simplified.CostOf(answer, model)!);
        }

        if (answer.Status == SolveStatus.Satisfiable)
            return Satisfiable(fit.ModelsOf(answer));
        var isRefuted = formula.Simplified.Reconstruct(answer).Status == SolveStatus.Unsatisfiable;
        return isRefuted ? Unsatisfiable(solverProof, Conflict.OfFormula) : Unknown(targets);
    }

    public AnswerSummary Satisfiable(IEnumerable<Model> models, AnswerDetails? details = null)
    {
        var summary = new AnswerSummary(SolveStatus.Satisfiable, Evidence.Checked) { Original = formula.Original };
        ModelWriter.Write(
            targets.Output, Format, SolveStatus.Satisfiable, models.Select(Check), conflict: null, IsHelper, details);
        var mayMissVariables = Format == ModelFormat.Names && Rulebook is null;
        return mayMissVariables && summary.FirstModel is { } first
            ? summary with { Unnamed = ModelWriter.CountUnnamed(first) }
            : summary;

        Model Check(Model model)
        {
            if (formula.Original is { } original)
                ModelCheck.Verify(original.Document, model, original.Source, OurFault);
            summary = summary with { Models = summary.Models + 1, FirstModel = summary.FirstModel ?? model };
            return model;
        }
    }

    public AnswerSummary Weighted(Model model, GoalOutcome cost) =>
        Satisfiable([model], ProductWording.OfCost(cost, isOutsideWord: !SolverIsEmbedded)) with
        {
            Cost = cost,
            IsOutsideWord = !SolverIsEmbedded,
        };

    public AnswerSummary Unsatisfiable(InputFile? solverProof, Conflict conflict, AnswerDetails? details = null)
    {
        // The check of a proof has the whole limit again, so that a limit which suits the search does not fail a gate.
        if (solverProof is not null)
            Limit?.Restart();
        Limit?.Phase = "the proof's check";
        var builder = new RefutationBuilder(
            formula, targets, SolverIsEmbedded, frontEnd with { Cancellation = Deadline });
        var evidence = (Refute?.Invoke() ?? builder.Refute(solverProof)) ? Evidence.Checked
            : formula.Simplified.Status == SolveStatus.Unsatisfiable ? Evidence.Preprocessing
            : Evidence.SolversWord;

        Limit?.Phase = "the search for the rules that clash";
        var isShown = SolverIsEmbedded || evidence != Evidence.SolversWord;
        if (!isShown && Rulebook is not null && ReasonFinder.FindsModel(Rulebook, conflict.Literals, Deadline))
            throw Refusals.FalseClaim();
        var explained = new Lazy<Conflict>(() => Rulebook is null || !targets.WantsReasons
            ? conflict
            : conflict with { Reasons = Refusals.Explain(Rulebook, conflict, isShown, Deadline) });

        // The verdict does not wait for its reasons, unless they are part of it or may overturn it.
        var written = Format == ModelFormat.Json || !isShown ? explained.Value : conflict;
        ModelWriter.Write(targets.Output, Format, SolveStatus.Unsatisfiable, [], written, details: details);
        return new AnswerSummary(SolveStatus.Unsatisfiable, evidence)
        {
            Original = formula.Original,
            Conflict = conflict,
            Explained = explained,
            Repairs = details?.Lines ?? [],
        };
    }

    private bool IsHelper(int variable)
    {
        if (IsFeatureModel)
            return !ProductVariables.Contains(variable);
        return formula.Original?.Document is { } original
            && variable > original.VariableCount - original.XorHelpers
            && variable <= original.VariableCount;
    }
}
