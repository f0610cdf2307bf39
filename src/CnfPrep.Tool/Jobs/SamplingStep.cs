using CnfPrep.Formats;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.Tool.Jobs;

/// <summary>A build's step that makes a covering sample, through the store when there is one.</summary>
internal static class SamplingStep
{
    public static StepOutcome Run(JobStep step, FrontEnd frontEnd)
    {
        var request = step.Settings.Covering(
            step.Text(Setting.Sample), step.Text(Setting.SampleLimit), step.Text(Setting.SampleSeed));
        var imports = new List<string>();

        // Preprocessing tells of what is amiss in the file.
        var sampling = new SampleOperation(step.Input(Role.Formula)!, step.Settings.Assumptions, frontEnd with
        {
            Report = _ => { },
            NoteImport = import =>
            {
                imports.Add($"{import.Hash} {import.Name}");
                frontEnd.NoteImport?.Invoke(import);
            },
        });

        using var outputs = new OutputSet(frontEnd);
        using var description = new MemoryStream();
        string[] roles = [Role.SampleJson, Role.SampleCsv, Role.SampleItems, Role.Class];
        Stream?[] files = [.. roles.Select(role => outputs.Open(step.Output(role))), description];
        var cameFromStore = false;
        if (frontEnd.Store is { } store)
            cameFromStore = store.Fill(step.Key(imports), files, Make, frontEnd.Cancellation);
        else
            Make(files);
        outputs.Commit();
        return new StepOutcome(cameFromStore, Fields.Utf8.GetString(description.ToArray()), []);

        bool Make(Stream?[] parts)
        {
            if (parts is not [{ } json, { } csv, { } items, var source, { } summary])
                throw Job.Mismatch();
            var sample = sampling.Cover(request, over: [], step.Input(Role.EarlierSample));
            ProductTable.Write(json, TableFormat.Json, sample.Models, sampling.Formula);
            ProductTable.Write(csv, TableFormat.Csv, sample.Models, sampling.Formula);
            var words = new SampleWords(sampling.Formula);
            foreach (var product in sample.Models)
            {
                var line = Fields.Join(string.Join(',', words.Of(product)), string.Join(';', words.SymbolsOf(product)));
                items.Write(Fields.Utf8.GetBytes(line + "\n"));
            }

            var products = Array.ConvertAll(sample.Models, words.Of);
            if (step.Output(Role.Class) is not null)
                source!.Write(Fields.Utf8.GetBytes(step.Settings.Class.SampleSource(products)));
            summary.Write(Fields.Utf8.GetBytes(SampleOperation.Describe(sample, request.Strength)));
            return true;
        }
    }
}
