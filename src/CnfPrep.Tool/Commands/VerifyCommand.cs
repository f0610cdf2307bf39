using CnfPrep.Jobs;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal sealed class VerifyCommand : ToolCommand
{
    private const string Proof = "--proof";
    private const string LratOutput = "--lrat-output";

    public VerifyCommand()
        : base(
            "verify",
            "Check a model, or a refutation, against a formula. Exits with 0 only if it holds.",
            "verify car.cnf car.model",
            "verify adder.cnf --proof adder.drat")
    {
        AddOperand("formula", "The formula.");
        AddOperand(
            "answer", "A solver's output, or what 'reconstruct' or 'solve' printed, in any format.", optional: true);
        AddValue(Proof, "FILE", "A refutation in DRAT, DPR, LRAT or FRAT, text or binary.");
        AddValue(LratOutput, "FILE", "Where to write the checked refutation, trimmed, as LRAT.");
        AddFlag("--binary-proof", "Write that LRAT in binary.");
        AddReadingOptions();
        AddAssumed();
        AddQuiet();
    }

    protected override int Run(FrontEnd frontEnd)
    {
        var file = FormulaOperand();
        var answer = InputFile.Of(Operands("answer") is [var path] ? path : null);
        var proof = Input(Proof);
        if ((answer is null) == (proof is null))
            throw UsageCodes.Refusal($"Give either an answer or {Proof} FILE.");
        var lratPath = Text(LratOutput).Value;
        if (lratPath is not null && proof is null)
            throw UsageCodes.Refusal($"{LratOutput} needs {Proof} FILE.");
        frontEnd.Guard([file, answer, proof], lratPath);

        var operation = new VerifyOperation(file, frontEnd);
        var models = answer is null ? null : operation.CheckModels(answer);
        if (proof is not null)
            operation.CheckProof(proof, lratPath, Settings.BinaryProof);
        if (lratPath != InputFile.Standard)
            StandardOutput.WriteLines(["s VERIFIED"]);
        var finding = proof is null
            ? $"satisfiable; {models}"
            : "unsatisfiable, checked: the proof refutes the formula";
        Messages.Note($"{file.Name}: {finding}.");
        return ExitCode.Done;
    }
}
