using CnfPrep.Tool.Terminal;
using CnfPrep.Tool.Work;

namespace CnfPrep.Tool.Commands;

internal sealed class ExtendCommand : EngineCommand
{
    public ExtendCommand()
        : base(
            "extend",
            "Add clauses to a preprocessed formula. It restores what they need, simplifies again, and writes a new formula and stack.",
            "extend car.stack winter.cnf -o winter.simplified.cnf --stack winter.stack")
    {
        AddOperand("stack", "The stack that 'preprocess' or 'extend' wrote.");
        AddOperand("formula", "The clauses to add, by the original's names or in its numbers. Higher numbers are new variables.");
        AddValue(Output, "FILE", "The new simplified formula.", required: true);
        AddValue(Stack, "FILE", "The new stack.", required: true);
        AddEngineOptions();
    }

    protected override int Run(WorkContext context)
    {
        var (stack, additions, options) = (Operand("stack"), Operand("formula"), ReadEngineOptions());
        var (simplifiedPath, stackPath) = (Text(Output).Value, Text(Stack).Value);
        OutputSet.Guard([stack, additions, FreezeFile], simplifiedPath, stackPath);

        using var outputs = new OutputSet();
        var (newStack, newFormula) = (outputs.Open(stackPath), outputs.Open(simplifiedPath));
        var result = stack.ReadStack().Extend(context.Load(additions, Settings.Strict, isPassedOn: true), options, context.ForEngine(stack.Name));
        context.Warn(result.Warnings, Settings.Strict, isPassedOn: true);
        Preprocessing.Save(result, newFormula, newStack, context.Threads);
        outputs.Commit();

        Messages.Note([
            .. SummaryOf(stack.Name, result.Statistics!, $"extended in {Summary.Seconds(result.Statistics!.Time)}"),
            .. AdviceOn(result.Status, additions.Name, stackPath, proof: null)]);
        return ExitCode.Done;
    }
}
