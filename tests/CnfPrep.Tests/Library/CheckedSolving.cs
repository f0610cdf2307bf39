using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Questions;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Library;

internal static class CheckedSolving
{
    /// <summary>Preprocesses and solves, and fails unless the answer comes with a model or a refutation of the original.</summary>
    public static (SimplifiedFormula Simplified, SolveStatus Status) Run(
        Sample sample, PreprocessOptions options, int workers = 1)
    {
        using var proof = new MemoryStream();
        var writer = new DratWriter(proof, binary: true);
        var formula = sample.ToFormula();
        var simplified = Preprocessor.Run(formula, options, new RunContext { Proof = writer });
        var result = simplified.OpenSession(new SolverSettings { Proof = writer, Workers = workers, Threads = 2 }).Solve();
        writer.Flush();
        proof.Position = 0;
        if (result.Status == SolveStatus.Satisfiable)
            Assert.True(sample.IsSatisfiedBy(result.Model));
        else
            Assert.True(ProofChecker.Check(formula.Document, proof).CoreClauses > 0);
        return (simplified, result.Status);
    }
}
