using CnfPrep.Formats;
using CnfPrep.Questions;

namespace CnfPrep.Jobs;

/// <summary>Checks a proof against a formula, and writes it to the targets only if it passes.</summary>
internal sealed class RefutationCheck(Formula formula, AnswerTargets targets, FrontEnd frontEnd)
{
    /// <summary>Returns the fault of a proof that can be read but does not refute the formula.</summary>
    public CnfException? Check(Stream proof, string name)
    {
        frontEnd.Progress?.Show(formula.Source ?? "", "checking the proof");
        try
        {
            var lrat = targets.Lrat is null ? null : new LratWriter(targets.Lrat, targets.BinaryProof);
            ProofChecker.Check(formula.Document, proof, name, lrat, frontEnd.Cancellation);
            return null;
        }
        catch (CnfException fault) when (fault.Diagnostic.Code is ProofCodes.InvalidStep or ProofCodes.NoConflict)
        {
            return fault;
        }
    }

    /// <summary>The same for a proof that is the whole refutation as it stands.</summary>
    public CnfException? CheckAndCopy(InputFile proof)
    {
        if (proof.Peek(stream => Check(stream, proof.Name)) is { } fault)
            return fault;
        if (targets.Refutation is not null)
        {
            var writer = new DratWriter(targets.Refutation, targets.BinaryProof);
            proof.Read(stream => Copy(stream, writer)).Flush();
        }

        return null;

        DratWriter Copy(Stream stream, DratWriter writer)
        {
            var steps = new SolverProof(stream, proof.Name, formula.Document.Clauses, variable => variable);
            ProofJoiner.Append(steps, writer, frontEnd.Cancellation);
            return writer;
        }
    }
}
