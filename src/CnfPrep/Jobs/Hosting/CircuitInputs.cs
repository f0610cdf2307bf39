using CnfPrep.Formulas;

namespace CnfPrep.Jobs;

/// <summary>What goes with a formula's file if that holds a circuit.</summary>
internal sealed record CircuitInputs
{
    public int? Depth { get; init; }

    public InputFile? Map { get; init; }

    /// <summary>A circuit that it is to be equivalent to.</summary>
    public InputFile? Reference { get; init; }

    public InputFile? ReferenceMap { get; init; }

    /// <summary>The properties to check; none for all.</summary>
    public IReadOnlyList<WordList> Properties { get; init; } = [];

    public IEnumerable<InputFile> Files =>
        (Map ?? Reference ?? ReferenceMap) is null ? [] : new[] { Map, Reference, ReferenceMap }.OfType<InputFile>();

    /// <summary>All of them that can change the formula.</summary>
    public string[] Causes =>
    [
        $"{Depth}",
        Map?.Hash ?? "",
        Reference?.Hash ?? "",
        ReferenceMap?.Hash ?? "",
        .. Properties.Select(list => list.Text),
    ];
}
