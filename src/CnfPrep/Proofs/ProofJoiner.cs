namespace CnfPrep.Proofs;

/// <summary>Joins the proof of preprocessing with a solver's proof into one refutation of the original, a step at a time.</summary>
internal static class ProofJoiner
{
    /// <summary>Writes our steps and then, unless they already end in the empty clause, the solver's. Nothing is checked.</summary>
    public static void Join(
        Stream ours, Stream solvers, Func<int, int> mapVariable, IProofSink output, string? oursName = null, string? solversName = null, CancellationToken cancellation = default)
    {
        if (!Copy(ours, variable => variable, output, oursName, cancellation))
            Append(solvers, mapVariable, output, solversName, cancellation);
    }

    /// <summary>Writes a solver's refutation with its variables mapped back to the original's.</summary>
    public static void Append(Stream solvers, Func<int, int> mapVariable, IProofSink output, string? name = null, CancellationToken cancellation = default)
    {
        // Some solvers stop at the last unit, and some checkers insist on the empty clause.
        if (!Copy(solvers, mapVariable, output, name, cancellation))
            output.Add([]);
    }

    /// <summary>Copies steps up to the empty clause, and returns whether there was one.</summary>
    private static bool Copy(Stream proof, Func<int, int> mapVariable, IProofSink output, string? name, CancellationToken cancellation) =>
        ProofReader.Read(proof, name, reader => Copy(reader, mapVariable, output), cancellation);

    private static bool Copy(ProofReader reader, Func<int, int> mapVariable, IProofSink output)
    {
        while (reader.MoveNext())
        {
            foreach (ref var literal in reader.Literals)
                literal = Math.Sign(literal) * mapVariable(Math.Abs(literal));

            if (reader.IsDeletion)
                output.Delete(reader.Literals);
            else
                output.Add(reader.Literals);
            if (!reader.IsDeletion && reader.Literals.IsEmpty)
                return true;
        }

        return false;
    }
}
