using CnfPrep.Dimacs;
using CnfPrep.Formulas;
using CnfPrep.Questions;
using CnfPrep.Reconstruction;

namespace CnfPrep.Operations;

/// <summary>The last stretch, shared by solving and reconstructing: checks an outcome as far as it can be checked, and writes it.</summary>
internal sealed class CheckedAnswerWriter(PreparedFormula formula, AnswerTargets targets, FrontEnd frontEnd)
{
    private const string OurFault = " The model was reconstructed from a checked answer, so this is a bug in CnfPrep.";

    /// <summary>
    /// The embedded solver's proof is in the original's numbers. An outside solver's is in those of the simplified formula.
    /// </summary>
    public bool SolverIsEmbedded { get; init; }

    /// <summary>Ends the search for reasons, which then names more rules than it needs.</summary>
    public CancellationToken Deadline { get; init; } = frontEnd.Cancellation;

    private Rulebook? Rulebook => formula.Simplified.Reduction.Rulebook;

    private bool IsFeatureModel => Rulebook?.Table.IsFeatureModel == true;

    private ModelFormat Format => targets.Format ?? (IsFeatureModel ? ModelFormat.Names : ModelFormat.Dimacs);

    public static AnswerSummary Unknown(AnswerTargets targets, string? reason = null)
    {
        ModelWriter.Write(targets.Output, targets.Format ?? ModelFormat.Dimacs, SolveStatus.Unknown, []);
        return new AnswerSummary(SolveStatus.Unknown, Evidence.SolversWord) { StopReason = reason };
    }

    public AnswerSummary Reconstruct(SolverAnswer answer, InputFile? solverProof)
    {
        if (answer.Status == SolveStatus.Satisfiable)
            return Satisfiable(new AnswerFit(formula.Simplified, formula.Original, frontEnd.Cancellation).ModelsOf(answer));
        var isRefuted = formula.Simplified.Reconstruct(answer).Status == SolveStatus.Unsatisfiable;
        return isRefuted ? Unsatisfiable(solverProof, conflict: null) : Unknown(targets);
    }

    public AnswerSummary Satisfiable(IEnumerable<Model> models)
    {
        var summary = new AnswerSummary(SolveStatus.Satisfiable, Evidence.Checked) { SawOriginal = formula.Original is not null };
        ModelWriter.Write(targets.Output, Format, SolveStatus.Satisfiable, models.Select(Check), hidesHelpers: IsFeatureModel);
        var mayMissVariables = Format == ModelFormat.Names && Rulebook is null;
        return mayMissVariables && summary.FirstModel is { } first ? summary with { Unnamed = ModelWriter.CountUnnamed(first) } : summary;

        Model Check(Model model)
        {
            if (formula.Original is { } original)
                ModelCheck.Verify(original.Document, model, original.Source, OurFault);
            summary = summary with { Models = summary.Models + 1, FirstModel = summary.FirstModel ?? model };
            return model;
        }
    }

    public AnswerSummary Unsatisfiable(InputFile? solverProof, Conflict? conflict)
    {
        var evidence = new RefutationBuilder(formula, targets, SolverIsEmbedded, frontEnd).Refute(solverProof) ? Evidence.Checked
            : formula.Simplified.Status == SolveStatus.Unsatisfiable ? Evidence.Preprocessing
            : Evidence.SolversWord;
        if (targets.WantsReasons && Rulebook is { } rulebook)
        {
            conflict ??= Conflict.OfFormula;
            conflict = conflict with { Reasons = ReasonFinder.Find(rulebook, conflict.Literals, Deadline) };
        }

        ModelWriter.Write(targets.Output, Format, SolveStatus.Unsatisfiable, [], conflict);
        return new AnswerSummary(SolveStatus.Unsatisfiable, evidence) { Conflict = conflict };
    }
}
