using CnfPrep.Files;
using CnfPrep.Formulas;

namespace CnfPrep.Solving;

/// <summary>A solver that runs as a program of its own, on files in a scratch folder. Its models are checked by the caller.</summary>
internal sealed class OutsideSolver(OutsideCommand command, ScratchDirectory scratch) : IOutsideSolver
{
    private const int SatisfiableExit = 10;
    private const int UnsatisfiableExit = 20;

    // CryptoMiniSat's code for "unknown".
    private const int IndeterminateExit = 15;

    /// <summary>Where the last run was told to write its proof.</summary>
    public string ProofPath => scratch.PathOf("solver.drat");

    public SolverAnswer Solve(CnfDocument formula, CancellationToken cancellation)
    {
        var (input, result, console) = (scratch.PathOf("input.cnf"), scratch.PathOf("result.out"), scratch.PathOf("console.out"));
        FileCleanup.TryDelete(result);
        FileCleanup.TryDelete(ProofPath);

        // Without its comments: some solvers print only the variables on projection lines.
        PendingFile.Write(input, new Formula(new CnfDocument(formula.Clauses, formula.VariableCount, new NameTable(), null)).Save);
        var (exitCode, errors) = (0, "");
        PendingFile.Write(console, output => (exitCode, errors) = OutsideProcess.Run(command.Program, command.Arguments(input, result, ProofPath), output, cancellation));
        if (exitCode is not (0 or SatisfiableExit or UnsatisfiableExit or IndeterminateExit))
            throw Failure("failed", exitCode, errors);
        if (command.Has(OutsideCommand.Output) && !File.Exists(result))
            throw Failure($"wrote nothing to {OutsideCommand.Output} and ended", exitCode, errors);

        using var text = FileFaults.OpenRead(command.Has(OutsideCommand.Output) ? result : console);
        var answer = SolverAnswer.Load(text, command.Program, cancellation);
        return (exitCode, answer.Status) is (SatisfiableExit, not SolveStatus.Satisfiable) or (UnsatisfiableExit, SolveStatus.Unknown)
            ? throw Failure("gave an answer that does not agree", exitCode, errors)
            : answer;
    }

    private CnfException Failure(string what, int exitCode, string errors) => new(
        OutsideCodes.Failed,
        FormattableString.Invariant($"The solver '{command.Program}' {what} with exit code {exitCode}. {(errors.Length > 0 ? "It said: " + errors : "Check its command by running it alone.")}"));
}
