using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal sealed class CountCommand : ToolCommand
{
    private const string Concrete = "--concrete";
    private const string Format = "--format";

    private static readonly string[] Formats = ["plain", "competition"];

    public CountCommand()
        : base(
            "count",
            "Print the exact number of models or products, over any projection and with any weights. "
            + "Out of time, it prints 'unknown' and exits with 3.",
            "count car.uvl",
            "count car.stack --assume Sunroof,-Towbar --timeout 60")
    {
        AddOperand("formula", "A formula, a feature model, or a stack that 'preprocess' wrote; - is standard input.");
        AddSettings(Setting.Assume);
        AddOver("Count only the ways to choose among these features or variables.");
        AddFlag(Concrete, "Count products that differ only in abstract features as one.");
        AddValue(Format, string.Join('|', Formats), "The number alone, or the model counting competition's lines.");
        AddValue("--timeout", "SECONDS", "Give up after this long.");
        AddReadingOptions();
        AddQuiet();
    }

    protected override int Run(FrontEnd frontEnd)
    {
        var input = FormulaOperand();
        var isPlain = Text(Format).IndexIn(Text(Format).Value ?? Formats[0], Formats) == 0;
        if (Over.Length > 0 && Text(Concrete).Flag())
            throw UsageCodes.Refusal($"{OverOption} and {Concrete} both say what is counted. Give one of them.");
        using var limit = Settings.StartTimeLimit(frontEnd);
        var count = new CountOperation(input, frontEnd)
        {
            Assumptions = Settings.Assumptions,
            Over = Over,
            IsOfConcreteFeatures = Text(Concrete).Flag(),
        }.Run(limit);
        StandardOutput.WriteLines(isPlain ? CountPrinter.Plain(count) : CountPrinter.ForCompetition(count));
        if (count is not null)
            return ExitCode.Done;
        if (frontEnd.Process.IsAbort)
            return ExitCode.Interrupted;
        Messages.Note($"{input.Name}: the count is unknown: {limit.Reason}.");
        return ExitCode.CountUnknown;
    }
}
