using CnfPrep.Jobs;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal sealed class InspectCommand : ToolCommand
{
    public InspectCommand()
        : base("inspect", "Check a stack file and say what it holds.", "inspect car.stack") =>
            AddOperand("stack", "The stack; - is standard input.");

    protected override int Run(FrontEnd frontEnd)
    {
        var stack = Operand("stack").ReadStack().Reduction;
        var original = stack.OriginalSize;
        var clauses = stack.Clauses;
        var variables = new HashSet<int>();
        foreach (var literal in clauses.Numbers)
            variables.Add(Math.Abs(literal));
        variables.Remove(0);

        StandardOutput.WriteLines([
            $"original    {original.Variables:N0} variables, {original.Clauses:N0} clauses, {original.Literals:N0} "
            + "literals",
            $"simplified  {variables.Count:N0} variables, {clauses.Count:N0} clauses, {clauses.LiteralCount:N0} "
            + "literals",
            $"status      {Describe(stack.Status)}",
            $"records     {stack.Stack.Count:N0}",
            $"frozen      {stack.Frozen.Count:N0}",
            $"names       {stack.Names.Variables.Count + stack.Names.Words.Count:N0}",
            $"rules       {stack.Rulebook?.Table.Spans.Length ?? 0:N0}",
            $"renumbered  {(stack.Renumbering is null ? "no" : "yes")}",
            $"extended    {(stack.IsExtended ? "yes" : "no")}",
            $"input hash  {stack.OriginalHash}"]);
        return ExitCode.Done;
    }

    private static string Describe(SolveStatus status) => status switch
    {
        SolveStatus.Satisfiable => "satisfiable: no clause is left",
        SolveStatus.Unsatisfiable => "unsatisfiable, not checked by a proof: preprocessing refuted it",
        _ => "not decided by preprocessing",
    };
}
