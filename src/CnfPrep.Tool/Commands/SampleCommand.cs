using CnfPrep.Formats;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Questions;

namespace CnfPrep.Tool.Commands;

internal sealed class SampleCommand : ToolCommand
{
    private const string Strength = "--strength";
    private const string Uniform = "--uniform";
    private const string From = "--from";
    private const string Limit = "--limit";
    private const string Format = "--format";

    private static readonly string[] Formats = ["csv", "json", "dimacs"];

    public SampleCommand()
        : base(
            "sample",
            "Give few products in which every possible pair of features occurs, on and off; or draw some uniformly.",
            "sample car.uvl",
            "sample car.uvl --strength 3 --effort max --format json -o sample.json",
            "sample car.uvl --from sample.json --limit 20",
            "sample car.uvl --uniform 1000 --assume Electric --seed 7")
    {
        AddOperand("formula", "A feature model, a formula, or a stack that 'preprocess' wrote; - is standard input.");
        AddValue(Strength, "1|2|3", "How many features each combination has. The default is 2.");
        AddValue(Uniform, "N", "Draw N products, each with the same chance, and cover nothing.");
        AddValue(From, "FILE.json", "Start from an earlier sample, and keep those of its products that are valid.");
        AddValue(Limit, "N", "Give at most N products, and say how much they cover.");
        AddOver("Combine only these features. The default is all concrete ones.");
        AddSettings(Setting.Assume, Setting.Effort, Setting.Seed);
        AddValue(Format, string.Join('|', Formats), "How the products are written. The default is csv.");
        AddValue(Output, "FILE", "Write them here and not to standard output.");
        AddValue(Setting.Timeout.OptionName, "SECONDS", "Give up after this long, and exit with 3.");
        AddReadingOptions();
        AddQuiet();
    }

    protected override int Run(FrontEnd frontEnd)
    {
        var input = FormulaOperand();
        var start = Input(From);
        var path = Text(Output).Value ?? InputFile.Standard;
        var format = (TableFormat)Text(Format).IndexIn(Text(Format).Value ?? Formats[0], Formats);
        var request = Settings.Covering(Text(Strength), Text(Limit), Text(Setting.Seed.OptionName));
        var draws = Text(Uniform).Count(min: 1);
        string[] forCovering = [Strength, From, Limit, OverOption, Setting.Effort.OptionName];
        if (draws is not null && Array.Find(forCovering, option => Text(option).Value is not null) is { } idle)
            throw UsageCodes.Refusal($"{Uniform} draws at random, so {idle} cannot apply.");
        frontEnd.Guard([input, start], path);

        using var outputs = new OutputSet(frontEnd);
        using var limit = Settings.StartTimeLimit(frontEnd);
        limit.Phase = "sampling";
        CoveringSample? sample = null;
        try
        {
            var sampling =
                new SampleOperation(input, Settings.Assumptions, frontEnd with { Cancellation = limit.Token });
            sample = draws is null ? sampling.Cover(request, Over, start) : null;
            var products = sample?.Models ?? sampling.Draw(draws!.Value, request.Seed);
            ProductTable.Write(outputs.Open(path), format, products, sampling.Formula);
        }
        catch (OperationCanceledException) when (!frontEnd.Process.IsAbort)
        {
            Messages.Note($"{input.Name}: there is no sample: {limit.Reason}.");
            return ExitCode.CountUnknown;
        }

        outputs.Commit();
        if (sample is not null)
            Messages.Note($"{input.Name}: {SampleOperation.Describe(sample, request.Strength)}.");
        return ExitCode.Done;
    }
}
