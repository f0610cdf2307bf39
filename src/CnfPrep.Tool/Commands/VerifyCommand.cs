using CnfPrep.Proofs;
using CnfPrep.Proofs.Lrat;
using CnfPrep.Questions;
using CnfPrep.Tool.Terminal;
using CnfPrep.Tool.Work;

namespace CnfPrep.Tool.Commands;

internal sealed class VerifyCommand : ToolCommand
{
    private const string Proof = "--proof";
    private const string LratOutput = "--lrat-output";

    public VerifyCommand()
        : base("verify", "Check a model, or a refutation, against a formula. Exits with 0 only if it holds.", "verify car.cnf car.model", "verify adder.cnf --proof adder.drat")
    {
        AddOperand("formula", "The formula.");
        AddOperand("answer", "A solver's output, or what 'reconstruct' or 'solve' printed.", optional: true);
        AddValue(Proof, "FILE", "A refutation in DRAT, DPR, LRAT or FRAT, text or binary.");
        AddValue(LratOutput, "FILE", "Where to write the checked refutation, trimmed, as LRAT.");
        AddFlag("--binary-proof", "Write that LRAT in binary.");
        AddQuiet();
    }

    protected override int Run(WorkContext context)
    {
        var (file, answer, proof) = (Operand("formula"), InputFile.Of(Operands("answer") is [var path] ? path : null), Input(Proof));
        if ((answer is null) == (proof is null))
            throw Faults.Usage($"Give either an answer or {Proof} FILE.");
        var lratPath = Text(LratOutput).Value;
        if (lratPath is not null && proof is null)
            throw Faults.Usage($"{LratOutput} needs {Proof} FILE.");
        OutputSet.Guard([file, answer, proof], lratPath);

        var formula = context.Load(file);
        context.Progress?.Show(file.Name, "checking");
        var finding = proof is null
            ? CheckModels(formula, answer!.ReadAnswer(context.Cancellation), context.Cancellation)
            : CheckProof(formula, proof, lratPath, context.Cancellation);
        if (lratPath != "-")
            StandardOutput.WriteLines(["s VERIFIED"]);
        Messages.Note($"{file.Name}: {finding}.");
        return ExitCode.Done;
    }

    private static string CheckModels(Formula formula, SolverAnswer answer, CancellationToken cancellation)
    {
        if (answer.Status != SolveStatus.Satisfiable)
        {
            var what = answer.Status == SolveStatus.Unknown ? "The answer holds no result." : $"The answer says unsatisfiable, which is the solver's word. Only a proof can check that: use {Proof}.";
            throw new CnfException(CheckCodes.NothingToCheck, what, answer.Source);
        }

        var count = 0;
        var projected = formula.Document.Projection?.Variables ?? [];
        foreach (var _ in AnswerCompletion.ModelsOf(formula.Document, answer, variable => Array.BinarySearch(projected, variable) >= 0, cancellation))
            count++;
        return $"satisfiable; {(count == 1 ? "the model satisfies" : $"all {count:N0} models satisfy")} every clause";
    }

    private string CheckProof(Formula formula, InputFile proof, string? lratPath, CancellationToken cancellation)
    {
        using var outputs = new OutputSet();
        var lrat = outputs.Open(lratPath) is { } target ? new LratWriter(target, Settings.BinaryProof) : null;
        proof.Read(stream => ProofChecker.Check(formula.Document, stream, proof.Name, lrat, cancellation));
        outputs.Commit();
        return "unsatisfiable, checked: the proof refutes the formula";
    }
}
