using System.Text;
using CnfPrep.Formats;
using CnfPrep.Questions;
using CnfPrep.Tests.Proofs;

namespace CnfPrep.Tests.Oracle;

/// <summary>
/// Random calls to one <see cref="Solver"/>: a formula's clauses in batches, with questions in between. Models and proofs
/// are checked here, and each status is handed on for an independent judge.
/// </summary>
internal static class SolverScript
{
    /// <summary>Each formula that was decided, with its assumptions as units. For a refusal those are the failed ones.</summary>
    public static List<(Sample Formula, bool IsSatisfiable)> Run(Dice dice, Sample whole)
    {
        var clauses = dice.OneIn(2) ? whole.Clauses : dice.Shuffled(whole.Clauses);
        var options = new SolverOptions
        {
            Seed = dice.Between(0, 2),
            Proof = dice.OneIn(3),
            Workers = dice.OneIn(2) ? 1 : dice.Between(2, 4),
            Threads = dice.OneIn(10) ? 2 : 1,
        };
        var added = options.Proof || dice.OneIn(2) ? 0 : dice.Between(0, clauses.Length);
        var start = (whole with { Clauses = clauses[..added] }).ToFormula();
        var solver = added == 0
            ? new Solver(options)
            : new Solver(Preprocessor.Run(start, RandomOptions.Any(dice, [])), options);

        var answers = new List<(Sample, bool)>();
        for (var left = dice.Between(2, 6); left > 0; left--)
        {
            var end = left <= 2 ? clauses.Length : dice.Between(added, clauses.Length);
            for (; added < end; added++)
                solver.AddClause(clauses[added]);
            var formula = whole with { Clauses = clauses[..added] };
            var assumptions = dice.Literals(dice.Between(0, 4), whole.Variables);
            solver.MaxSteps = dice.OneIn(6) ? dice.Between(0, 3000) : null;
            var status = solver.Solve(assumptions);
            Require(status != SolveStatus.Unknown || solver.MaxSteps is not null, "The solver gave up for no reason.");
            if (status == SolveStatus.Satisfiable)
                answers.Add((CheckedAgainstModel(formula.Assuming(assumptions), solver), true));
            if (status == SolveStatus.Unsatisfiable)
                answers.Add((CheckedRefusal(formula, assumptions, solver, options.Proof), false));
        }

        return answers;
    }

    private static Sample CheckedAgainstModel(Sample asked, Solver solver)
    {
        Require(asked.IsSatisfiedBy(solver.Model), "The model is wrong.");
        return asked;
    }

    private static Sample CheckedRefusal(Sample formula, int[] assumptions, Solver solver, bool hasProof)
    {
        Require(solver.FailedAssumptions.All(assumptions.Contains), "Something failed that was not assumed.");
        var refuted = formula.Assuming(solver.FailedAssumptions);
        if (!hasProof)
            return refuted;
        using var proof = new MemoryStream();
        using var lrat = new MemoryStream();
        solver.WriteProof(proof);
        proof.Position = 0;
        ProofChecker.Check(refuted.ToFormula().Document, proof, lrat: new LratWriter(lrat, binary: false));
        NaiveLratChecker.Check(refuted.Clauses, Encoding.ASCII.GetString(lrat.ToArray()));
        return refuted;
    }

    private static void Require(bool condition, string fault)
    {
        if (!condition)
            throw new InvalidOperationException(fault);
    }
}
