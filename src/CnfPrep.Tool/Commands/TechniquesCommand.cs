using CnfPrep.Engine;
using CnfPrep.Jobs;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal sealed class TechniquesCommand()
    : ToolCommand("techniques", "List the techniques that --techniques and --without can name.", "techniques")
{
    protected override int Run(FrontEnd frontEnd)
    {
        StandardOutput.WriteLines([
            Row("name", "keeps all models", "keeps the count", "what it does"),
            .. TechniqueCatalog.All.Select(technique =>
                Row(
                    technique.Name,
                    Word(technique.KeepsAllModels),
                    Word(technique.Keeps >= Keeps.Count),
                    technique.Summary))]);
        return ExitCode.Done;
    }

    private static string Word(bool answer) => answer ? "yes" : "no";

    private static string Row(string name, string models, string count, string summary) =>
        $"{name,-16}{models,-18}{count,-17}{summary}";
}
