using CnfPrep.Dimacs;
using CnfPrep.Proofs;
using CnfPrep.Proofs.Lrat;
using CnfPrep.Questions;

namespace CnfPrep.Operations;

/// <summary>Checks models, or a refutation, against a formula. What does not hold is thrown as an error.</summary>
internal sealed class VerifyOperation(InputFile file, FrontEnd frontEnd)
{
    /// <summary>Returns how many models there were.</summary>
    public int CheckModels(InputFile answerFile)
    {
        var formula = ReadFormula().Document;
        var answer = answerFile.Peek(stream => NamedAnswerReader.TryRead(stream, answerFile.Name, formula.Words, frontEnd.Cancellation))
            ?? answerFile.ReadAnswer(frontEnd.Cancellation);
        if (answer.Status != SolveStatus.Satisfiable)
        {
            var what = answer.Status == SolveStatus.Unknown
                ? "The answer holds no result."
                : "The answer says unsatisfiable, which is the solver's word. Only a proof can check that: use --proof.";
            throw new CnfException(CheckCodes.NothingToCheck, what, answer.Source);
        }

        var projected = formula.Projection?.Variables ?? [];
        return AnswerCompletion.ModelsOf(formula, answer, IsEnough, frontEnd.Cancellation).Count();

        // An answer may stop at the projection, or leave out the helpers of rules.
        bool IsEnough(int variable) =>
            Array.BinarySearch(projected, variable) >= 0 || (formula.Rules is not null && formula.Names.NameOf(variable) is not null);
    }

    public void CheckProof(InputFile proof, string? lratPath, bool isBinary)
    {
        var formula = ReadFormula().Document;
        using var outputs = new OutputSet(frontEnd);
        var lrat = outputs.Open(lratPath) is { } target ? new LratWriter(target, isBinary) : null;
        proof.Read(stream => ProofChecker.Check(formula, stream, proof.Name, lrat, frontEnd.Cancellation));
        outputs.Commit();
    }

    private Formula ReadFormula()
    {
        var formula = frontEnd.ReadAndWarn(file);
        frontEnd.Progress?.Show(file.Name, "checking");
        return formula;
    }
}
