using CnfPrep.Formats;
using CnfPrep.Questions;
using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>Checks models, or a refutation, against a formula. What does not hold is thrown as an error.</summary>
internal sealed class VerifyOperation(InputFile file, FrontEnd frontEnd)
{
    /// <summary>Returns what was found, as the end of a sentence.</summary>
    public string CheckModels(InputFile answerFile)
    {
        var formula = ReadFormula().Document;
        var answer = answerFile.ReadAnswer(formula.Words, frontEnd.Cancellation);
        if (answer.Status != SolveStatus.Satisfiable)
        {
            var what = answer.Status == SolveStatus.Unknown
                ? "The answer holds no result. It should be a solver's output, lines such as 'Sunroof = true', or JSON."
                : "The answer says unsatisfiable, which is the solver's word. Only a proof can check that: "
                + "use --proof.";
            throw new CnfException(CheckCodes.NothingToCheck, what, answer.Source);
        }

        var found = OriginalAnswerCheck.ModelsOf(
            formula, answer, frontEnd.NotesOn(answer.Source), frontEnd.Cancellation);
        if (formula.Soft is { } soft)
        {
            var cost = Choice.WordFor(CostCheck.Of(answer, found.Last(), soft).Total);
            return $"the model satisfies every hard clause, and costs {cost}; whether that is least is not checked";
        }

        var models = found.Count();
        var subject = models == 1 ? "the model satisfies" : Invariant($"all {models:N0} models satisfy");
        return $"{subject} every {(formula.Rules is null ? "clause" : "rule")}";
    }

    public void CheckProof(InputFile proof, string? lratPath, bool isBinary)
    {
        var formula = ReadFormula().Document;
        using var outputs = new OutputSet(frontEnd);
        var lrat = outputs.Open(lratPath) is { } target ? new LratWriter(target, isBinary) : null;
        proof.Peek(stream => ProofChecker.Check(formula, stream, proof.Name, lrat, frontEnd.Cancellation));
        outputs.Commit();
    }

    private Formula ReadFormula()
    {
        var formula = frontEnd.ReadAndWarn(file);
        frontEnd.Progress?.Show(file.Name, "checking");
        return formula;
    }
}
