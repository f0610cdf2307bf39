namespace CnfPrep.Jobs;

/// <summary>Writes rules as plain DIMACS, with their names and texts in comments.</summary>
internal static class TranslateOperation
{
    public static Formula Run(InputFile rules, string outputPath, FrontEnd frontEnd)
    {
        using var outputs = new OutputSet(frontEnd);
        var output = outputs.Open(outputPath);
        var formula = frontEnd.ReadAndWarn(rules, isPassedOn: true);
        formula.Save(output);
        outputs.Commit();
        return formula;
    }
}
