using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Questions;

namespace CnfPrep.Jobs;

/// <summary>
/// A solver that runs as a program of its own, on files in a scratch folder. Solvers disagree on exit codes, so a whole
/// answer counts with any, unless it is "unsatisfiable" and the code says the opposite.
/// </summary>
internal sealed class OutsideSolver(OutsideCommand command, ScratchDirectory scratch) : IOutsideSolver
{
    private const int SatisfiableExit = 10;
    private const int UnsatisfiableExit = 20;

    // CryptoMiniSat's code for "unknown".
    private const int IndeterminateExit = 15;

    // clasp's code for "satisfiable, and there is no other model", and a MaxSAT solver's for an optimum.
    private const int ExhaustedExit = 30;

    /// <summary>Where the last run was told to write its proof.</summary>
    public string ProofPath => scratch.PathOf("solver.drat");

    /// <summary>Why the last run gave no answer, where that is known.</summary>
    public string? StopReason { get; private set; }

    public SolverAnswer Solve(CnfDocument formula, CancellationToken cancellation)
    {
        var input = scratch.PathOf(formula.Soft is null ? "input.cnf" : "input.wcnf");
        var console = scratch.PathOf("console.out");
        var result = scratch.PathOf("result.out");
        FileCleanup.TryDelete(result);
        FileCleanup.TryDelete(ProofPath);

        // Without its comments: some solvers print only the variables on projection lines.
        var bare = new CnfDocument(formula.Clauses, formula.VariableCount, new NameTable(), null);
        PendingFile.Write(input, stream => FormulaWriter.Write(bare with { Soft = formula.Soft }, stream));
        var end = default(ProcessEnd);
        PendingFile.Write(
            console,
            output => end = OutsideProcess.Run(
                command.Program, command.Arguments(input, result, ProofPath), output, cancellation));

        var isOrderly = end.ExitCode is 0 or SatisfiableExit or UnsatisfiableExit or IndeterminateExit or ExhaustedExit;
        var answerPath = command.Has(OutsideCommand.Output) ? result : console;
        var answer = isOrderly && File.Exists(answerPath)
            ? Read(answerPath, cancellation)
            : ReadIfWhole(answerPath, formula, cancellation);
        if (end.IsOutOfTime && answer?.Status is null or SolveStatus.Unknown)
        {
            StopReason = $"'{command.Program}' reached a time limit and was ended by {end.Description}";
            return new SolverAnswer(SolveStatus.Unknown, []);
        }

        return answer switch
        {
            null => throw Failure(isOrderly ? $"wrote nothing to {OutsideCommand.Output} and ended" : "failed", end),
            { Status: SolveStatus.Unsatisfiable } when end.ExitCode is SatisfiableExit or ExhaustedExit =>
                throw Failure("said unsatisfiable, which does not agree", end),
            { HasStatus: false } when end.ExitCode is not (0 or IndeterminateExit) =>
                throw Failure("gave no answer and ended", end),
            _ => answer,
        };
    }

    private SolverAnswer Read(string path, CancellationToken cancellation)
    {
        using var text = FileFaults.OpenRead(path);
        return SolverAnswer.Load(text, command.Program, cancellation);
    }

    /// <summary>After a crash, the crash is the news and not the half of an answer that it left.</summary>
    private SolverAnswer? ReadIfWhole(string path, CnfDocument formula, CancellationToken cancellation)
    {
        try
        {
            var answer = Read(path, cancellation);
            if (answer.Status == SolveStatus.Satisfiable)
                _ = ModelCheck.ModelsOf(formula, answer).First();
            return answer.HasStatus ? answer : null;
        }
        catch (CnfException)
        {
            return null;
        }
    }

    private CnfException Failure(string what, ProcessEnd end)
    {
        var advice = end.Errors.Length > 0 ? "It said: " + end.Errors : "Check its command by running it alone.";
        return new CnfException(
            OutsideCodes.Failed, $"The solver '{command.Program}' {what} with {end.Description}. {advice}");
    }
}
