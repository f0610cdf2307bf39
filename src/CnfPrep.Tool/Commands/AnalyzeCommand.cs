using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Results;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal sealed class AnalyzeCommand : ToolCommand
{
    private const string Why = "--why";
    private const string Shares = "--shares";
    private const string Json = "--json";
    private const string Report = "--report";

    public AnalyzeCommand()
        : base(
            "analyze",
            "List core, dead and false-optional features and redundant rules. Exits with 1 if there is no product.",
            "analyze car.uvl",
            "analyze car.stack --assume Electric --why Towbar",
            "analyze car.uvl --json --report car.html")
    {
        AddOperand("formula", "A feature model, a formula, or a stack that 'preprocess' wrote; - is standard input.");
        AddSettings(Setting.Assume);
        AddValue(
            Why, "NAME", "Give only the choices and rules that force this feature in or out.", kind: ValueKind.Words);
        AddFlag(Shares, "Give each feature's share of the products too. That takes a count, which may take long.");
        AddValue(Setting.Timeout.OptionName, "SECONDS", "Give the shares up after this long, and exit with 3.");
        AddFlag(Json, "Print one JSON object.");
        AddValue(Report, "FILE.html", "Write the report's page too, with the analysis in it.");
        AddResults();
        AddReadingOptions();
        AddQuiet();
    }

    protected override int Run(FrontEnd frontEnd)
    {
        var input = FormulaOperand();
        var feature = Text(Why).Value;
        var reportPath = Text(Report).Value;
        if (feature is not null && (reportPath is not null || Text(Shares).Flag()))
            throw UsageCodes.Refusal($"{Why} is about one feature, so it does not go with {Report} or {Shares}.");
        var results = Results(frontEnd);
        if (feature is not null && results.Paths.Count > 0)
            throw UsageCodes.Refusal($"{Why} is about one feature, so it does not go with {ResultsOption}.");
        frontEnd.Guard([input], [InputFile.Standard, reportPath, .. results.Paths]);
        return results.Guard(input.Name, () => Analyze(input, results, frontEnd));
    }

    private int Analyze(InputFile input, ResultFiles results, FrontEnd frontEnd)
    {
        var feature = Text(Why).Value;
        using var outputs = new OutputSet(frontEnd);
        var report = outputs.Open(Text(Report).Value);
        var operation = new AnalyzeOperation(input, Settings.Assumptions, frontEnd);
        var analysis = feature is null ? operation.Analyze(report) : null;
        var conflict = analysis is null ? operation.FindConflict() : null;
        var reason = feature is not null && conflict is null ? operation.Why(feature) : null;
        outputs.Commit();
        if (results.Paths.Count > 0)
            results.Write(operation.Warnings(analysis).Select(warning => ResultFiles.RecordOf(warning, input.Name)));

        var printer = new AnalysisPrinter(operation.Reduction.Names, Text(Json).Flag());
        if (conflict is not null)
        {
            const string NoProduct = "There is no product, so there is nothing to analyse.";
            Messages.Report(new Diagnostic(AnalysisCodes.NoProduct, NoProduct) { File = input.Name });
            printer.Print(conflict);
            return ExitCode.Failed;
        }

        if (analysis is null)
        {
            printer.Print(feature!, reason);
            return ExitCode.Done;
        }

        using var limit = Settings.StartTimeLimit(frontEnd);
        var shares = Text(Shares).Flag() ? operation.Shares(limit) : null;
        printer.Print(analysis, shares);
        if (shares is not null || !Text(Shares).Flag())
            return ExitCode.Done;
        Messages.Note($"{input.Name}: the shares are unknown: {limit.Reason}.");
        return ExitCode.CountUnknown;
    }
}
