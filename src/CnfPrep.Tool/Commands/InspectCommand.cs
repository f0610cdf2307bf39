using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Jobs;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal sealed class InspectCommand : ToolCommand
{
    private const string Json = "--json";

    public InspectCommand()
        : base(
            "inspect",
            "Check a stack file or a feature model, and say what it holds.",
            "inspect car.stack",
            "inspect car.uvl --json")
    {
        AddOperand("stack", "A stack or a feature model; - is standard input.");
        AddFlag(Json, "Print one JSON object, with each feature's groups, type, range and attributes.");
        AddReadingOptions();
        AddQuiet();
    }

    protected override int Run(FrontEnd frontEnd)
    {
        var input = FormulaOperand("stack");
        frontEnd.Guard([input]);
        var stack = input.IsStack() ? input.ReadStack().Reduction : null;
        var formula = stack is null ? frontEnd.ReadAndWarn(input).Document : null;
        if (formula is { Names.Tree: null })
            throw StackFile.NotAStack(input.Name);
        var names = stack?.Names ?? formula!.Names;
        var rules = (stack?.Rulebook?.Table ?? formula?.Rules)?.Spans ?? [];
        if (Text(Json).Flag())
        {
            WriteJson(stack is null ? names.Features : SimplifiedFormula.WholeTreeOf(stack), rules);
            return ExitCode.Done;
        }

        var limited = (names.Tree?.Nodes ?? []).Where(feature => feature.HasDefaultLimit);
        StandardOutput.WriteLines([
            .. stack is null
                ? [$"formula     {Size(formula!.VariableCount, formula.Clauses.Count, formula.Clauses.LiteralCount)}"]
                : Sizes(stack),
            $"names       {names.Variables.Count + names.Words.Count:N0}",
            $"rules       {rules.Length:N0}",
            .. stack is null ? [] : History(stack),
            .. limited.Select(feature => Messages.Printable($"limit       {RangeWording.Of(feature, feature.Name)}"))]);
        return ExitCode.Done;
    }

    private static string Size(int variables, int clauses, long literals) =>
        $"{variables:N0} variables, {clauses:N0} clauses, {literals:N0} literals";

    private static string[] Sizes(Reduction stack)
    {
        var variables = new HashSet<int>();
        foreach (var literal in stack.Clauses.Numbers)
            variables.Add(Math.Abs(literal));
        variables.Remove(0);
        var original = stack.OriginalSize;
        return
        [
            $"original    {Size(original.Variables, original.Clauses, original.Literals)}",
            $"simplified  {Size(variables.Count, stack.Clauses.Count, stack.Clauses.LiteralCount)}",
            $"status      {Describe(stack.Status)}",
            $"records     {stack.Stack.Count:N0}",
            $"frozen      {stack.Frozen.Count:N0}",
        ];
    }

    private static string[] History(Reduction stack) =>
    [
        $"renumbered  {(stack.Renumbering is null ? "no" : "yes")}",
        $"extended    {(stack.IsExtended ? "yes" : "no")}",
        $"input hash  {stack.OriginalHash}",
    ];

    private static string Describe(SolveStatus status) => status switch
    {
        SolveStatus.Satisfiable => "satisfiable: no clause is left",
        SolveStatus.Unsatisfiable => "unsatisfiable, not checked by a proof: preprocessing refuted it",
        _ => "not decided by preprocessing",
    };

    private static void WriteJson(FeatureTree features, RuleSpan[] rules)
    {
        using var output = new StandardOutput();
        using var json = JsonOutput.Open(output);
        json.WriteStartObject();
        json.WriteResult("features", features);
        json.WriteRules("rules", rules.Select(span => ConstraintWording.InWords(span.Rule, features)));
        json.WriteEndObject();
        json.EndLine(output);
    }
}
