using System.Text;

namespace CnfPrep.Jobs;

/// <summary>Writes a formula's class. It only reads the formula, so it is quick enough for an editor.</summary>
internal static class GenerateOperation
{
    public static void Run(InputFile formula, FeatureClass generated, string outputPath, FrontEnd frontEnd)
    {
        if (generated.NameFault is { } fault)
            throw new CnfException(UsageCodes.BadValue, $"ClassName cannot be '{generated.FullName}'. {fault}");

        using var outputs = new OutputSet(frontEnd);
        outputs.Open(outputPath).Write(Encoding.UTF8.GetBytes(generated.Source(frontEnd.Read(formula).Document.Words)));
        outputs.Commit();
    }
}
