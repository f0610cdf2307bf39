using CnfPrep.Formats;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal sealed class DiffCommand : ToolCommand
{
    private const string Json = "--json";
    private const string OldAttributes = "--old-attributes";

    public DiffCommand()
        : base(
            "diff",
            "Say which products a change loses or gains. Exits with 0 if none, 1 if some, and 2 on an error.",
            "diff released/car.uvl car.uvl",
            "diff old.uvl new.uvl --rename Estate=Wagon --json")
    {
        AddOperand("old", "A feature model, a formula or a stack; - is standard input.");
        AddOperand("new", "Its later version.");
        AddSettings(Setting.Rename);
        AddValue(Setting.MaxSteps.OptionName, "N", "Give up a count after this many steps; 0 counts nothing.");
        AddFlag(Json, "Print one JSON object.");
        AddReadingOptions();
        AddValue(OldAttributes, "FILE.csv", "The old version's own table, if it is another.");
        AddQuiet();
    }

    protected override int Run(FrontEnd frontEnd)
    {
        try
        {
            var (older, newer) = (FormulaOperand("old"), FormulaOperand("new"));
            if (Input(OldAttributes) is { } table)
                older = new InputFile(Operands("old")[0]) { Attributes = table };
            frontEnd.Guard([older, newer]);
            var options = Settings.Diffing;
            var diff = ModelDiff.Between(
                frontEnd.ReadOriginal(older), frontEnd.ReadOriginal(newer), options, frontEnd.Cancellation);
            Print(diff);
            return diff.Verdict == DiffVerdict.Same ? ExitCode.Done : ExitCode.Differs;
        }
        catch (Exception exception) when (!frontEnd.Cancellation.IsCancellationRequested)
        {
            // An error must not pass for a verdict.
            Faults.Report(exception, file: null, Messages);
            return ExitCode.BadUsage;
        }
    }

    private void Print(ModelDiff diff)
    {
        if (!Text(Json).Flag())
        {
            StandardOutput.WriteLines([.. DiffWording.Lines(diff).Select(Messages.Printable)]);
            return;
        }

        using var output = new StandardOutput();
        JsonOutput.Write(output, diff);
    }
}
