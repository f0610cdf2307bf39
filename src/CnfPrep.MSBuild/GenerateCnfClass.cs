using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.MSBuild.Steps;
using Microsoft.Build.Framework;

namespace CnfPrep.MSBuild;

/// <summary>
/// Writes the class of each formula that has a <c>ClassName</c>. Only the package's own targets call it.
/// </summary>
[MSBuildMultiThreadableTask]
public sealed class GenerateCnfClass : CnfPrepTask
{
    private const string CSharp = "C#";

    private readonly Dictionary<string, SourceItem> _owners = [];

    /// <summary>The project's language.</summary>
    public string? Language { get; set; }

    /// <summary>Whether the project references the library, which <c>Load</c> needs.</summary>
    public bool HasLibrary { get; set; }

    /// <summary>As <see cref="PreprocessCnf.BinDirectories"/>.</summary>
    public string[] BinDirectories { get; set; } = [];

    private protected override IEnumerable<SourceItem> Items() => NamedItems(BinDirectories).Where(Intent.HasClass);

    private protected override Step Plan(SourceItem item)
    {
        var className = item.Text(Setting.ClassName);
        if (Language != CSharp)
        {
            throw new BuildException(
                BuildCodes.NotCSharp,
                "ClassName generates C#, and this project is not in C#. "
                + "Move the item to a C# project and reference that, "
                + "or remove ClassName.");
        }

        if (_owners.TryGetValue(className, out var owner))
        {
            throw new BuildException(
                BuildCodes.BadValue,
                $"ClassName '{className}' is already that of {owner.Label}. Give each formula its own.");
        }

        _owners[className] = item;

        var step = new Step(StepKind.Generate, item, OutputFolder!, NameOf(item));
        step.AddFormula(item.FullPath);
        step.AddSettings(Setting.ClassName);
        step.Settings.Add(new(Setting.HasLibrary, HasLibrary ? "true" : "false"));
        if (Intent.IsEmbedded(item))
            step.Settings.Add(new(Setting.Resource, Intent.ResourceName(item, step.Name)));
        step.AddOutput(Role.Class, ".g.cs");
        return step;
    }

    private protected override ITaskItem Conclude(Step step) => SourceItem.ForFile(step.Outputs[Role.Class]);
}
