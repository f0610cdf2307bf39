namespace CnfPrep.Jobs;

/// <summary>Shows someone who is watching what long work is doing.</summary>
internal interface IProgressDisplay
{
    void Show(string file, string activity);

    IProgress<PreprocessProgress> For(string file);
}
