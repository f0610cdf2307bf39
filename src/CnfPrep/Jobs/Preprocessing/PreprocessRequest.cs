namespace CnfPrep.Jobs;

/// <summary>One formula to preprocess, and the paths of those outputs that are wanted.</summary>
internal sealed record PreprocessRequest(InputFile Formula, PreprocessOptions Options)
{
    public bool Strict { get; init; }

    /// <summary>Whether dead and false-optional features and redundant rules are to be warned of.</summary>
    public bool Analyzes { get; init; }

    public bool BinaryProof { get; init; }

    public string? Simplified { get; init; }

    public string? Stack { get; init; }

    public string? Proof { get; init; }

    public string? Stats { get; init; }

    public string? Report { get; init; }

    public Baseline? Baseline { get; init; }

    /// <summary>Where the comparison with the baseline goes, in JSON.</summary>
    public string? Diff { get; init; }

    public string?[] Outputs => [Simplified, Stack, Proof, Stats, Report, Diff];
}
