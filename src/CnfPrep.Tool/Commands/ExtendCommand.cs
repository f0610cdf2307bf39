using CnfPrep.Jobs;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal sealed class ExtendCommand : EngineCommand
{
    public ExtendCommand()
        : base(
            "extend",
            "Add clauses to a preprocessed formula. "
            + "It restores what they need, simplifies again, and writes a new formula and stack.",
            "extend car.stack winter.cnf -o winter.simplified.cnf --stack winter.stack")
    {
        AddOperand("stack", "The stack that 'preprocess' or 'extend' wrote.");
        AddOperand(
            "formula",
            "The clauses to add, by the original's names or in its numbers. Higher numbers are new variables.");
        AddValue(Output, "FILE", "The new simplified formula.", required: true);
        AddValue(Stack, "FILE", "The new stack.", required: true);
        AddEngineOptions();
    }

    protected override int Run(FrontEnd frontEnd)
    {
        var stack = Operand("stack");
        var request =
            Settings.Request(FormulaOperand(), ReadEngineOptions()) with
            {
                Simplified = Text(Output).Value,
                Stack = Text(Stack).Value,
            };
        frontEnd.Guard([stack, request.Formula, FreezeFile], request.Outputs);
        var result = ExtendOperation.Run(stack, request, frontEnd);
        Messages.Note([
            .. SummaryOf(stack.Name, result.Statistics!, $"extended in {Summary.Seconds(result.Statistics!.Time)}"),
            .. AdviceOn(result.Status, request.Formula.Name, request.Stack, proof: null)]);
        return ExitCode.Done;
    }
}
