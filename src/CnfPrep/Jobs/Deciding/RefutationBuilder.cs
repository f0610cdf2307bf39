using CnfPrep.Formats;
using CnfPrep.Foundation;

namespace CnfPrep.Jobs;

/// <summary>
/// Makes a refutation of the original from the proofs at hand. One that fails its check is not written.
/// </summary>
internal sealed class RefutationBuilder(
    PreparedFormula formula, AnswerTargets targets, bool solverIsEmbedded, FrontEnd frontEnd)
{
    private readonly SimplifiedFormula _simplified = formula.Simplified;
    private readonly Formula? _original = formula.Original;

    private RefutationCheck Checker => new(_original!, targets, frontEnd);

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
            if (Checker.CheckAndCopy(solverProof) is { } fault)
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
        if (Checker.Check(proof, "the joined proof") is not { } joinedFault)
        {
            proof.Position = 0;
            proof.CopyTo(targets.Refutation);
            return true;
        }

        return solverProof is not null && !solverIsEmbedded && Checker.CheckAndCopy(solverProof) is null
            ? true
            : throw WithAdvice(
                joinedFault,
                "A refutation of the original formula is accepted too, and stays valid when a new release simplifies "
                + "differently.");
    }

    private static CnfException WithAdvice(CnfException fault, string advice) =>
        new(fault.Diagnostic with { Message = $"{fault.Diagnostic.Message} {advice}" }, fault);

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
