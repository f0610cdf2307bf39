using CnfPrep.Dimacs;
using CnfPrep.Files;
using CnfPrep.Formulas;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Questions;
using CnfPrep.Reconstruction;

namespace CnfPrep.Tool.Work;

/// <summary>The last stretch, shared by solving and reconstructing: checks an outcome as far as it can be checked, and writes it.</summary>
/// <param name="simplified">The preprocessed formula.</param>
/// <param name="original">The formula before preprocessing, where it is at hand.</param>
/// <param name="context">What to work with.</param>
internal sealed class Answering(SimplifiedFormula simplified, Formula? original, WorkContext context)
{
    public required Stream Output { get; init; }

    public required ModelFormat Format { get; init; }

    public required ScratchDirectory Scratch { get; init; }

    /// <summary>The proof that preprocessing wrote.</summary>
    public InputFile? OurProof { get; init; }

    /// <summary>Where the whole refutation goes.</summary>
    public Stream? Refutation { get; init; }

    /// <summary>Where a refutation that is checked goes as LRAT.</summary>
    public Stream? Lrat { get; init; }

    public bool BinaryProof { get; init; }

    /// <summary>The embedded solver's proof is in the original's numbers already. An outside solver's is in those of the simplified formula.</summary>
    public bool SolverIsEmbedded { get; init; }

    /// <summary>Reads a stack and the formula that it is said to come from.</summary>
    public static (SimplifiedFormula Simplified, Formula? Original) Load(InputFile stack, InputFile? original, WorkContext context)
    {
        var simplified = stack.ReadStack();
        var formula = original?.ReadFormula(context.Cancellation);
        return formula is null || simplified.IsOriginal(formula)
            ? (simplified, formula)
            : throw new CnfException(StackCodes.OtherOriginal, $"The stack {stack.Name} was not made from this formula. Preprocess the formula again.", original!.Name);
    }

    public Conclusion Reconstruct(SolverAnswer answer, InputFile? solverProof) => answer.Status switch
    {
        SolveStatus.Satisfiable => Satisfiable(new AnswerFit(simplified, original, context.Cancellation).ModelsOf(answer)),
        SolveStatus.Unsatisfiable when simplified.Reconstruct(answer).Status == SolveStatus.Unsatisfiable => Unsatisfiable(solverProof, conflict: null),
        _ => Unknown(Output, Format),
    };

    public Conclusion Satisfiable(IEnumerable<Model> models)
    {
        var conclusion = new Conclusion(SolveStatus.Satisfiable, Evidence.Checked) { SawOriginal = original is not null };
        ModelWriter.Write(Output, Format, SolveStatus.Satisfiable, models.Select(model =>
        {
            if (original is not null)
                ModelCheck.Verify(original.Document, model, original.Source, " The model was reconstructed from a checked answer, so this is a bug in CnfPrep.");
            conclusion = conclusion with { Models = conclusion.Models + 1, FirstModel = conclusion.FirstModel ?? model };
            return model;
        }));
        return conclusion with { Unnamed = Format == ModelFormat.Names && conclusion.FirstModel is { } first ? ModelWriter.CountUnnamed(first) : 0 };
    }

    public Conclusion Unsatisfiable(InputFile? solverProof, Conflict? conflict)
    {
        var refuting = new Refuting(simplified, original, context)
        {
            Scratch = Scratch,
            OurProof = OurProof,
            Target = Refutation,
            Lrat = Lrat,
            BinaryProof = BinaryProof,
            SolverIsEmbedded = SolverIsEmbedded,
        };
        var evidence = refuting.Refute(solverProof) ? Evidence.Checked
            : simplified.Status == SolveStatus.Unsatisfiable ? Evidence.Preprocessing
            : Evidence.SolversWord;
        ModelWriter.Write(Output, Format, SolveStatus.Unsatisfiable, [], conflict);
        return new Conclusion(SolveStatus.Unsatisfiable, evidence) { Conflict = conflict };
    }

    public static Conclusion Unknown(Stream output, ModelFormat format)
    {
        ModelWriter.Write(output, format, SolveStatus.Unknown, []);
        return new Conclusion(SolveStatus.Unknown, Evidence.SolversWord);
    }
}
