using CnfPrep.Engine;
using CnfPrep.Tests.Oracle;
using CnfPrep.Tests.Proofs;

namespace CnfPrep.Tests.Techniques;

/// <summary>Checks soundness and the meaning of frozen variables by brute force, over every model of the simplified formula.</summary>
internal static class Promises
{
    public static SimplifiedFormula Check(Sample original, int[] frozen, PreprocessOptions options)
    {
        try
        {
            var simplified = Preprocessor.Run(original.ToFormula(), options);
            CheckModels(original, frozen, Reloaded(simplified));
            CheckProof(original, options, simplified);
            return simplified;
        }
        catch (Exception failure)
        {
            throw new InvalidOperationException($"{RandomOptions.Show(options)}\n{original}", failure);
        }
    }

    public static byte[] Saved(SimplifiedFormula simplified)
    {
        using var stream = new MemoryStream();
        simplified.Save(stream);
        return stream.ToArray();
    }

    public static SimplifiedFormula Reloaded(SimplifiedFormula simplified) => SimplifiedFormula.Load(new MemoryStream(Saved(simplified)));

    public static void CheckModels(Sample original, int[] frozen, SimplifiedFormula simplified)
    {
        var small = Sample.Of(simplified.Formula);
        var originalModels = original.Models().ToHashSet();
        var frozenMask = Sample.Mask(frozen);
        var projections = new HashSet<int>();
        foreach (var bits in small.Models())
        {
            int[] answer =
                [.. Enumerable.Range(1, small.Variables).Select(variable => ((bits >> (variable - 1)) & 1) != 0 ? variable : -variable)];
            var model = Sample.Bits(simplified.Reconstruct(SolverAnswer.FromLiterals(answer)).Model);
            var solversValues = Sample.Mask(answer.Where(literal => literal > 0).Select(simplified.Reduction.ToOriginal));
            Assert.True(originalModels.Contains(model), "The reconstructed assignment is no model.");
            Assert.True((solversValues & frozenMask) == (model & frozenMask), "A frozen variable was flipped.");
            projections.Add(model & frozenMask);
        }

        Assert.True(
            projections.SetEquals(originalModels.Select(model => model & frozenMask)), "The models differ on the frozen variables.");
        if (frozen.Length == original.Variables && simplified.Status != SolveStatus.Unsatisfiable)
            Assert.Equal(original.Variables, small.Variables);
    }

    // Every step is checked as it comes, on satisfiable formulas too. The solver then finishes the refutation.
    private static void CheckProof(Sample original, PreprocessOptions options, SimplifiedFormula withoutProof)
    {
        var checker = new NaiveProofChecker(original.Clauses);
        var simplified = Preprocessor.Run(original.ToFormula(), options, new RunContext { Proof = checker });
        Assert.True(Saved(withoutProof).AsSpan().SequenceEqual(Saved(simplified)), "Writing a proof changed the result.");

        var status = simplified.OpenSession(new SolverSettings { Proof = checker }).Solve().Status;
        Assert.Equal(original.Models().Count == 0, status == SolveStatus.Unsatisfiable);
        Assert.Equal(status == SolveStatus.Unsatisfiable, checker.Clauses.Any(clause => clause.Length == 0));
    }
}
