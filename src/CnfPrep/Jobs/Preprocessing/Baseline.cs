using CnfPrep.Formats;

namespace CnfPrep.Jobs;

/// <summary>An earlier version that a model is compared with.</summary>
internal sealed record Baseline(InputFile File, DiffOptions Options)
{
    public ModelDiff CompareWith(Formula model, InputFile modelFile, FrontEnd frontEnd)
    {
        // What is amiss in a released version cannot be mended. Its imports count as the model's.
        var older = (frontEnd with { Report = _ => { }, NoteImport = NoteImport }).ReadOriginal(File);
        frontEnd.Show(modelFile.Name, "comparing");
        return ModelDiff.Between(older, model, Options, frontEnd.Cancellation);

        void NoteImport(ImportedFile import)
        {
            var name = Path.GetRelativePath(FolderOf(modelFile), Path.Join(FolderOf(File), import.Name));
            frontEnd.NoteImport?.Invoke(import with { Name = name });
        }
    }

    private static string FolderOf(InputFile file) => Path.GetDirectoryName(Path.GetFullPath(file.Name))!;
}
