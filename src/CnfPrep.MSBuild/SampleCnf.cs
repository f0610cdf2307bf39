using System.Globalization;
using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.MSBuild.Steps;
using Microsoft.Build.Framework;

namespace CnfPrep.MSBuild;

/// <summary>
/// Makes the covering sample of each formula that has a <c>Sample</c>. Each result is a sample in JSON, with
/// <c>CsvFile</c> and <c>ClassFile</c> as metadata.
/// </summary>
[MSBuildMultiThreadableTask]
public sealed class SampleCnf : CnfPrepTask
{
    private readonly List<ITaskItem> _products = [];

    /// <summary>As <see cref="PreprocessCnf.BinDirectories"/>.</summary>
    public string[] BinDirectories { get; set; } = [];

    /// <summary>An item for each product, with <c>Number</c>, <c>Features</c> and <c>DefineConstants</c>.</summary>
    [Output]
    public ITaskItem[] Products => [.. _products];

    private protected override IEnumerable<SourceItem> Items() =>
        NamedItems(BinDirectories).Where(item => Intent.Asks(item, Setting.Sample));

    private protected override Step Plan(SourceItem item)
    {
        var step = new Step(StepKind.Sample, item, OutputFolder!, NameOf(item));
        step.AddFormula(item.FullPath);
        step.AddInput(Role.EarlierSample, item.PathIn(Metadata.SampleFrom));
        step.AddSettings(
            Setting.Sample, Setting.SampleLimit, Setting.SampleSeed, Setting.Effort, Setting.Assume, Setting.ClassName);
        step.AddOutput(Role.SampleJson, ".sample.json");
        step.AddOutput(Role.SampleCsv, ".sample.csv");
        step.AddOutput(Role.SampleItems, ".sample.items");
        step.AddOutput(Role.Class, ".sample.g.cs", Intent.HasClass(item));
        return step;
    }

    private protected override ITaskItem Conclude(Step step)
    {
        var lines = File.ReadAllLines(step.Outputs[Role.SampleItems], Fields.Utf8);
        for (var index = 0; index < lines.Length; index++)
            _products.Add(ProductItem(step, index + 1, Fields.Split(lines[index])));
        return step.Item.Derive(
            step.Outputs[Role.SampleJson],
            (Metadata.OutputName, step.Name),
            (Metadata.CsvFile, step.Outputs[Role.SampleCsv]),
            (Metadata.ClassFile, step.WrittenPath(Role.Class)));
    }

    private static ITaskItem2 ProductItem(Step step, int number, string[] fields)
    {
        var numeral = number.ToString(CultureInfo.InvariantCulture);
        var product = SourceItem.ForFile($"{step.Name}-{numeral}");
        product.SetMetadataValueLiteral(Metadata.Source, step.Item.SourcePath);
        product.SetMetadataValueLiteral(Metadata.Number, numeral);
        product.SetMetadataValueLiteral(Metadata.Features, fields[0]);
        product.SetMetadataValueLiteral(Metadata.DefineConstants, fields[1]);
        return product;
    }
}
