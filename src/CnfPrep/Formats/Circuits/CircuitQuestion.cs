using CnfPrep.Formulas;
using CnfPrep.Translation;
using static System.FormattableString;

namespace CnfPrep.Formats;

/// <summary>What makes a circuit a question that a formula can ask.</summary>
internal sealed record CircuitQuestion
{
    public const int MaxDepth = 1_000_000;
    public const long MaxUnrolledNodes = 200_000_000;

    /// <summary>A circuit with latches needs one.</summary>
    public int? Depth { get; init; }

    /// <summary>If there is one, the question is whether the two are equivalent.</summary>
    public Design? Reference { get; init; }

    /// <summary>The properties to check; none for all.</summary>
    public IReadOnlyList<WordList> Properties { get; init; } = [];

    public IReadOnlyList<WordList> Assumptions { get; init; } = [];

    public static CnfDocument FormulaOf(Design design, CancellationToken cancellation) =>
        Unrolling.Whole(design, [.. design.Properties.Select(_ => design.Depth)], cancellation);

    public Design About(Design circuit, string? source)
    {
        var design = Reference is null ? circuit : DesignMiter.Of(circuit, Reference, source);
        if (design.Properties is [])
        {
            throw new CnfException(
                CircuitCodes.NothingToCheck,
                "The circuit has no output and no bad state, so there is nothing to check. "
                + "Yosys reads assertions only with 'read_verilog -formal'.",
                source);
        }

        design = SignalWords.Assume(design with { Depth = DepthFor(design, source) }, Assumptions);
        if (Properties.Count == 0)
            return design;
        var chosen = SignalWords.Matching(design.Properties, property => [property.Name], Properties, "property");
        return design with { Properties = chosen };
    }

    private int DepthFor(Design design, string? source) => Depth switch
    {
        _ when design.Latches is [] => 1,
        null => throw new CnfException(
            CircuitCodes.NothingToCheck,
            "The circuit has latches, so say how many steps to check: --depth N, or Depth in a build.",
            source),
        { } depth when (long)depth * (design.NodeCount + design.Properties.Length) <= MaxUnrolledNodes => depth,
        _ => throw new CnfException(
            CircuitCodes.PastLimit,
            Invariant(
                $"{Depth:N0} steps of {design.NodeCount:N0} nodes pass the limit of {MaxUnrolledNodes:N0} in all."),
            source),
    };
}
