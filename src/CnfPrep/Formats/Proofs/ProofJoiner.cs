using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>A solver's proof.</summary>
/// <param name="Content">In any format.</param>
/// <param name="Name">For errors.</param>
/// <param name="Formula">The clauses that the solver was given.</param>
/// <param name="MapVariable">From the solver's variables to the original's.</param>
internal sealed record SolverProof(Stream Content, string? Name, ClauseList Formula, Func<int, int> MapVariable);

/// <summary>
/// Joins the proof of preprocessing with a solver's proof into one refutation of the original, a step at a time.
/// </summary>
internal static class ProofJoiner
{
    /// <summary>
    /// Writes our steps and then, unless they already end in the empty clause, the solver's. Nothing is checked.
    /// </summary>
    public static void Join(
        Stream ours, string? oursName, SolverProof solvers, IProofSink output, CancellationToken cancellation = default)
    {
        if (!Copy(new SolverProof(ours, oursName, new ClauseList(), variable => variable), output, cancellation))
            Append(solvers, output, cancellation);
    }

    /// <summary>Writes a solver's refutation with its variables mapped back to the original's.</summary>
    public static void Append(SolverProof solvers, IProofSink output, CancellationToken cancellation = default)
    {
        // Some solvers stop at the last unit, and some checkers insist on the empty clause.
        if (!Copy(solvers, output, cancellation))
            output.Add([]);
    }

    /// <summary>Copies steps up to the empty clause, and returns whether there was one.</summary>
    private static bool Copy(SolverProof proof, IProofSink output, CancellationToken cancellation) =>
        ProofReader.Read(
            proof.Content, proof.Name, proof.Formula, reader => Copy(reader, proof.MapVariable, output), cancellation);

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
