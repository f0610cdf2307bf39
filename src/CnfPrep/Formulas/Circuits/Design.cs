namespace CnfPrep.Formulas;

/// <summary>A bit of state.</summary>
/// <param name="Next">Its value in the next step.</param>
/// <param name="Initial">Null if it may start with either.</param>
internal readonly record struct Latch(Literal Next, bool? Initial);

internal readonly record struct AndGate(Literal Left, Literal Right);

/// <summary>A literal that must never be true.</summary>
/// <param name="Name">That of its check.</param>
/// <param name="Bad">True in a step in which the property fails.</param>
/// <param name="Index">Its place among all properties of the file.</param>
internal sealed record SafetyProperty(string Name, Literal Bad, int Index)
{
    /// <summary>For an equivalence: the two outputs that are to be equal.</summary>
    public Signal[] Compared { get; init; } = [];
}

/// <summary>A literal that is true in every run that counts, up to and in the step of a failure.</summary>
/// <param name="Name">What a message calls it.</param>
/// <param name="Holds">The literal.</param>
/// <param name="Step">The one step in which it is true; or null for all.</param>
internal sealed record DesignConstraint(string Name, Literal Holds, int? Step = null);

/// <summary>
/// A sequential circuit of AND gates and inverters. Its nodes are the constant false, the inputs, the latches, and
/// then each gate after those that it reads.
/// </summary>
/// <param name="InputNames">One for each input.</param>
/// <param name="Latches">In the order of their nodes.</param>
/// <param name="Gates">Likewise.</param>
internal sealed record Design(string[] InputNames, Latch[] Latches, AndGate[] Gates)
{
    public static Literal False => Literal.Positive(0);

    public SafetyProperty[] Properties { get; init; } = [];

    public DesignConstraint[] Constraints { get; init; } = [];

    /// <summary>Inputs first, then state, outputs and other wires.</summary>
    public Signal[] Signals { get; init; } = [];

    /// <summary>How many steps are checked, from step 0.</summary>
    public int Depth { get; init; } = 1;

    public int InputCount => InputNames.Length;

    public int FirstLatch => 1 + InputCount;

    public int FirstGate => FirstLatch + Latches.Length;

    public int NodeCount => FirstGate + Gates.Length;

    public IEnumerable<DesignConstraint> ConstraintsIn(int step) =>
        Constraints.Where(constraint => constraint.Step is null || constraint.Step == step);
}
