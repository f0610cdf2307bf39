using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal sealed class ReconstructCommand : ToolCommand
{
    private const string Original = "--original";
    private const string Proof = "--proof";
    private const string SolverProof = "--solver-proof";
    private const string ProofOutput = "--proof-output";

    public ReconstructCommand()
        : base(
            "reconstruct",
            "Check a solver's answer for a simplified formula, and turn it into an answer for the original.",
            "reconstruct car.stack car.out --original car.cnf --format names",
            "reconstruct adder.stack adder.out --original adder.cnf --proof ours.drat --solver-proof solver.drat "
            + "--proof-output adder.drat")
    {
        AddOperand("stack", "The stack that 'preprocess' wrote.");
        AddOperand("answer", "The solver's output; - is standard input.");
        AddValue(Output, "FILE", "Write the answer here and not to standard output.");
        AddValue(Original, "FORMULA", "Check each model, or the joined proof, against the original formula too.");
        AddReadingOptions();
        AddAssumed();
        AddSettings(Setting.Format);
        AddValue(Proof, "FILE", "The proof that 'preprocess' wrote.");
        AddValue(
            SolverProof, "FILE", "The solver's DRAT proof for the simplified formula, or with --original for that.");
        AddValue(
            ProofOutput,
            "FILE",
            "If the answer is unsatisfiable, write both proofs here as one refutation of the original.");
        AddFlag("--binary-proof", "Write the refutation as binary DRAT.");
        AddQuiet();
    }

    protected override int Run(FrontEnd frontEnd)
    {
        var stack = Operand("stack");
        var answer = Operand("answer");
        var original = Text(Original).Value is { } path ? FormulaAt(path) : null;
        var ourProof = Input(Proof);
        var solverProof = Input(SolverProof);
        var proofPath = Text(ProofOutput).Value;
        var answerPath = Text(Output).Value ?? InputFile.Standard;
        var isJoining = ourProof is not null && solverProof is not null && proofPath is not null;
        var isOfOriginal = ourProof is null && solverProof is not null && original is not null;
        if (!isJoining && !isOfOriginal && (ourProof ?? solverProof ?? (object?)proofPath) is not null)
        {
            throw UsageCodes.Refusal($"{Proof}, {SolverProof} and {ProofOutput} go together. "
                + $"Give all three; or, for a refutation of the original, {SolverProof} and {Original}.");
        }

        frontEnd.Guard([stack, answer, original, ourProof, solverProof], answerPath, proofPath);

        using var outputs = new OutputSet(frontEnd);
        var targets = Settings.Targets(outputs, answerPath, proofPath, Messages.IsQuiet).ForFormula;
        var writer = new CheckedAnswerWriter(
            PreparedFormula.Read(stack, original, ourProof, frontEnd), targets, frontEnd);
        var summary = writer.Reconstruct(answer, solverProof);
        if (summary.Status != SolveStatus.Unsatisfiable)
            outputs.Discard(proofPath);
        outputs.Commit();

        Messages.Note($"{answer.Name}: {summary.Description}.");
        Messages.Note(ConflictWording.Lines(summary.Explained?.Value));
        if (proofPath is not null && summary is { Status: SolveStatus.Unsatisfiable, Evidence: not Evidence.Checked })
        {
            Messages.Note(
                $"To check the joined proof, add {Original} FORMULA, or run: "
                + $"cnfprep verify FORMULA --proof {proofPath}");
        }

        return ExitCode.Done;
    }
}
