using CnfPrep.Operations;
using CnfPrep.Scheduling;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal sealed class TechniquesCommand() : ToolCommand("techniques", "List the techniques that --techniques and --without can name.", "techniques")
{
    protected override int Run(FrontEnd frontEnd)
    {
        StandardOutput.WriteLines([
            Row("name", "keeps all models", "what it does"),
            .. TechniqueCatalog.All.Select(technique => Row(technique.Name, technique.KeepsAllModels ? "yes" : "no", technique.Summary))]);
        return ExitCode.Done;
    }

    private static string Row(string name, string keeps, string summary) => $"{name,-16}{keeps,-18}{summary}";
}
