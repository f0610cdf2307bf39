using CnfPrep.Formats;
using CnfPrep.Foundation;
using CnfPrep.Questions;

namespace CnfPrep.Jobs;

/// <summary>
/// Makes a refutation of the original from the proofs at hand. One that fails its check is not written.
/// </summary>
internal sealed class RefutationBuilder(
    PreparedFormula formula, AnswerTargets targets, bool solverIsEmbedded, FrontEnd frontEnd)
{
    private readonly SimplifiedFormula _simplified = formula.Simplified;
    private readonly Formula? _original = formula.Original;

    /// <summary>
    /// Returns whether a refutation was checked. The solver's proof may be of the simplified formula or of the
    /// original.
    /// </summary>
    public bool Refute(InputFile? solverProof)
    {
        var byPreprocessing = _simplified.Status == SolveStatus.Unsatisfiable;
        if (formula.Proof is null || targets.Refutation is null || (!byPreprocessing && solverProof is null))
        {
            if (solverProof is null || _original is null)
                return false;
            if (CheckAlone(solverProof) is { } fault)
            {
                throw WithAdvice(
                    fault,
                    "A proof of the simplified formula needs the proof of preprocessing too: "
                    + "--proof, or Proof=\"true\" in a build.");
            }

            return true;
        }

        if (_original is null)
        {
            Join(byPreprocessing ? null : solverProof, targets.Refutation);
            return false;
        }

        var joined = targets.Scratch.PathOf("joined.drat");
        PendingFile.Write(joined, stream => Join(byPreprocessing ? null : solverProof, stream));
        using var proof = FileFaults.OpenRead(joined);
        if (Check(proof, "the joined proof") is not { } joinedFault)
        {
            proof.Position = 0;
            proof.CopyTo(targets.Refutation);
            return true;
        }

        return solverProof is not null && !solverIsEmbedded && CheckAlone(solverProof) is null
            ? true
            : throw WithAdvice(
                joinedFault,
                "A refutation of the original formula is accepted too, and stays valid when a new release simplifies "
                + "differently.");
    }

    private static CnfException WithAdvice(CnfException fault, string advice) =>
        new(fault.Diagnostic with { Message = $"{fault.Diagnostic.Message} {advice}" }, fault);

    private CnfException? CheckAlone(InputFile proof)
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
            ProofJoiner.Append(
                new SolverProof(stream, proof.Name, _original!.Document.Clauses, variable => variable),
                writer, frontEnd.Cancellation);
            return writer;
        }
    }

    /// <summary>Returns the fault of a proof that can be read but does not refute the original.</summary>
    private CnfException? Check(Stream proof, string name)
    {
        frontEnd.Progress?.Show(_original!.Source ?? "", "checking the proof");
        try
        {
            var lrat = targets.Lrat is null ? null : new LratWriter(targets.Lrat, targets.BinaryProof);
            ProofChecker.Check(_original!.Document, proof, name, lrat, frontEnd.Cancellation);
            return null;
        }
        catch (CnfException fault) when (fault.Diagnostic.Code is ProofCodes.InvalidStep or ProofCodes.NoConflict)
        {
            return fault;
        }
    }

    private void Join(InputFile? solverProof, Stream target)
    {
        var writer = new DratWriter(target, targets.BinaryProof);
        var map = solverIsEmbedded ? variable => variable : _simplified.ProofVariableMap();
        formula.Proof!.Read(ours => solverProof is null ? JoinStreams(ours, Stream.Null) : ReadTheirs(
            theirs => JoinStreams(ours, theirs)))
            .Flush();

        // With the original at hand it may be needed again, so a pipe is kept.
        DratWriter ReadTheirs(Func<Stream, DratWriter> read) =>
            _original is null ? solverProof.Read(read) : solverProof.Peek(read);

        DratWriter JoinStreams(Stream ours, Stream theirs)
        {
            var solvers = new SolverProof(theirs, solverProof?.Name, _simplified.Reduction.Clauses, map);
            ProofJoiner.Join(ours, formula.Proof.Name, solvers, writer, frontEnd.Cancellation);
            return writer;
        }
    }
}
