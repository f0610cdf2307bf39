using CnfPrep.Files;
using CnfPrep.Proofs;
using CnfPrep.Proofs.Lrat;

namespace CnfPrep.Tool.Work;

/// <summary>Makes a refutation of the original from the proofs at hand. One that fails its check is not written.</summary>
internal sealed class Refuting(SimplifiedFormula simplified, Formula? original, WorkContext context)
{
    public required ScratchDirectory Scratch { get; init; }

    /// <summary>The proof that preprocessing wrote.</summary>
    public required InputFile? OurProof { get; init; }

    public required Stream? Target { get; init; }

    public required Stream? Lrat { get; init; }

    public required bool BinaryProof { get; init; }

    /// <summary>The embedded solver's proof is in the original's numbers already.</summary>
    public required bool SolverIsEmbedded { get; init; }

    /// <summary>Returns whether a refutation was checked. The solver's proof may be of the simplified formula or of the original.</summary>
    public bool Refute(InputFile? solverProof)
    {
        var byPreprocessing = simplified.Status == SolveStatus.Unsatisfiable;
        if (OurProof is null || Target is null || (!byPreprocessing && solverProof is null))
        {
            if (solverProof is null || original is null)
                return false;
            if (CheckAlone(solverProof) is { } fault)
                throw WithAdvice(fault, "A proof of the simplified formula needs the proof of preprocessing too: --proof, or Proof=\"true\" in a build.");
            return true;
        }

        if (original is null)
        {
            Join(byPreprocessing ? null : solverProof, Target);
            return false;
        }

        var joined = Scratch.PathOf("joined.drat");
        PendingFile.Write(joined, stream => Join(byPreprocessing ? null : solverProof, stream));
        using var proof = FileFaults.OpenRead(joined);
        if (Check(proof, "the joined proof") is not { } joinedFault)
        {
            proof.Position = 0;
            proof.CopyTo(Target);
            return true;
        }

        return solverProof is not null && !SolverIsEmbedded && CheckAlone(solverProof) is null
            ? true
            : throw WithAdvice(joinedFault, "A refutation of the original formula is accepted too, and stays valid when a new release simplifies differently.");
    }

    private static CnfException WithAdvice(CnfException fault, string advice) =>
        new(fault.Diagnostic with { Message = $"{fault.Diagnostic.Message} {advice}" }, fault);

    private CnfException? CheckAlone(InputFile proof)
    {
        if (proof.Peek(stream => Check(stream, proof.Name)) is { } fault)
            return fault;
        if (Target is not null)
        {
            var writer = new DratWriter(Target, BinaryProof);
            proof.Read(stream => Copy(stream, writer)).Flush();
        }

        return null;

        DratWriter Copy(Stream stream, DratWriter writer)
        {
            ProofJoiner.Append(new SolverProof(stream, proof.Name, original!.Document.Clauses, variable => variable), writer, context.Cancellation);
            return writer;
        }
    }

    /// <summary>Returns the fault of a proof that can be read but does not refute the original.</summary>
    private CnfException? Check(Stream proof, string name)
    {
        context.Progress?.Show(original!.Source ?? "", "checking the proof");
        try
        {
            ProofChecker.Check(original!.Document, proof, name, Lrat is null ? null : new LratWriter(Lrat, BinaryProof), context.Cancellation);
            return null;
        }
        catch (CnfException fault) when (fault.Diagnostic.Code is ProofCodes.InvalidStep or ProofCodes.NoConflict)
        {
            return fault;
        }
    }

    private void Join(InputFile? solverProof, Stream target)
    {
        var writer = new DratWriter(target, BinaryProof);
        var map = SolverIsEmbedded ? variable => variable : simplified.ProofVariableMap();
        OurProof!.Read(ours => solverProof is null ? JoinStreams(ours, Stream.Null) : ReadTheirs(theirs => JoinStreams(ours, theirs))).Flush();

        // With the original at hand it may be needed again, so a pipe is kept.
        DratWriter ReadTheirs(Func<Stream, DratWriter> read) => original is null ? solverProof.Read(read) : solverProof.Peek(read);

        DratWriter JoinStreams(Stream ours, Stream theirs)
        {
            var solvers = new SolverProof(theirs, solverProof?.Name, simplified.Reduction.Clauses, map);
            ProofJoiner.Join(ours, OurProof.Name, solvers, writer, context.Cancellation);
            return writer;
        }
    }
}
