using CnfPrep.Proofs;
using CnfPrep.Questions;
using CnfPrep.Tool.Terminal;
using CnfPrep.Tool.Work;

namespace CnfPrep.Tool.Commands;

internal sealed class VerifyCommand : ToolCommand
{
    private const string Proof = "--proof";

    public VerifyCommand()
        : base("verify", "Check a model, or a refutation, against a formula. Exits with 0 only if it holds.", "verify car.cnf car.model", "verify adder.cnf --proof adder.drat")
    {
        AddOperand("formula", "The formula.");
        AddOperand("answer", "A solver's output, or what 'reconstruct' or 'solve' printed.", optional: true);
        AddValue(Proof, "FILE", "A refutation in DRAT or DPR, text or binary.");
        AddQuiet();
    }

    protected override int Run(WorkContext context)
    {
        var (file, answer, proof) = (Operand("formula"), InputFile.Of(Operands("answer") is [var path] ? path : null), Input(Proof));
        if ((answer is null) == (proof is null))
            throw Faults.Usage($"Give either an answer or {Proof} FILE.");
        OutputSet.Guard([file, answer, proof]);

        var formula = context.Load(file);
        context.Progress?.Show(file.Name, "checking");
        var finding = proof is null ? CheckModels(formula, answer!.ReadAnswer(context.Cancellation), context.Cancellation) : CheckProof(formula, proof, context.Cancellation);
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

    private static string CheckProof(Formula formula, InputFile proof, CancellationToken cancellation)
    {
        proof.Read(stream => ProofChecker.Check(formula.Document, stream, proof.Name, cancellation));
        return "unsatisfiable, checked: the proof refutes the formula";
    }
}
