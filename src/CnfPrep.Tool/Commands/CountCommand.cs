using System.Globalization;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal sealed class CountCommand : ToolCommand
{
    public CountCommand()
        : base(
            "count",
            "Print the exact number of models or products, over the projection if there is one. "
            + "Out of time, it prints 'unknown' and exits with 3.",
            "count car.uvl",
            "count car.stack --assume Sunroof,-Towbar --timeout 60")
    {
        AddOperand("formula", "A formula, a feature model, or a stack that 'preprocess' wrote; - is standard input.");
        AddSettings(Setting.Assume);
        AddValue("--timeout", "SECONDS", "Give up after this long.");
        AddAttributes();
        AddQuiet();
    }

    protected override int Run(FrontEnd frontEnd)
    {
        var input = FormulaOperand();
        using var limit = Settings.StartTimeLimit(frontEnd);
        var count = CountOperation.Run(input, Settings.Assumptions, limit, frontEnd);
        StandardOutput.WriteLines([count?.ToString(CultureInfo.InvariantCulture) ?? "unknown"]);
        if (count is not null)
            return ExitCode.Done;
        if (frontEnd.Process.IsAbort)
            return ExitCode.Interrupted;
        Messages.Note($"{input.Name}: the count is unknown: {limit.Reason}.");
        return ExitCode.CountUnknown;
    }
}
