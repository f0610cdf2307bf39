using CnfPrep.Jobs;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal sealed class TranslateCommand : ToolCommand
{
    public TranslateCommand()
        : base(
            "translate",
            "Write a feature model as plain DIMACS, with its names and rules in comments. "
            + "It has one model for each product.",
            "translate car.uvl -o car.cnf")
    {
        AddOperand("rules", "A model in UVL or FeatureIDE XML; - is standard input.");
        AddValue(Output, "FILE", "Write the formula here and not to standard output.");
        AddReadingOptions();
        AddAssumed();
        AddQuiet();
    }

    protected override int Run(FrontEnd frontEnd)
    {
        var rules = FormulaOperand("rules");
        var output = Text(Output).Value ?? InputFile.Standard;
        frontEnd.Guard([rules], output);
        var formula = TranslateOperation.Run(rules, output, frontEnd).Document;
        Messages.Note(
            $"{rules.Name}: {formula.Names.Variables.Count:N0} names and {formula.Rules?.Spans.Length ?? 0:N0} rules "
            + $"in {formula.VariableCount:N0} variables and {formula.Clauses.Count:N0} clauses.");
        return ExitCode.Done;
    }
}
