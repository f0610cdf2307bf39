using System.Text;
using CnfPrep.Generating;

namespace CnfPrep.Operations;

/// <summary>Writes a formula's class. It only reads the formula, so it is quick enough for an editor.</summary>
internal static class GenerateOperation
{
    public static void Run(InputFile formula, FeatureClass generated, string outputPath, FrontEnd frontEnd)
    {
        if (!generated.HasValidName)
        {
            throw new CnfException(
                UsageCodes.BadValue,
                $"ClassName cannot be '{generated.FullName}'. Use identifiers between dots, such as Shop.Car, "
                + "and not Features or Load as the last.");
        }

        using var outputs = new OutputSet(frontEnd);
        outputs.Open(outputPath).Write(Encoding.UTF8.GetBytes(generated.Source(frontEnd.Read(formula).Document.Words)));
        outputs.Commit();
    }
}
