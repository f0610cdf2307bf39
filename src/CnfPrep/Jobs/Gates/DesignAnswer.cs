using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Questions;
using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>What came of one property.</summary>
/// <param name="Property">What was checked.</param>
/// <param name="Status">Satisfiable if it fails.</param>
/// <param name="SafeSteps">The number of steps in which it was found to hold.</param>
/// <param name="Failure">Null unless it fails.</param>
internal sealed record PropertyVerdict(
    SafetyProperty Property, SolveStatus Status, int SafeSteps, Counterexample? Failure);

/// <summary>The verdicts on a circuit.</summary>
/// <param name="Design">What was checked.</param>
/// <param name="Verdicts">One for each of its properties.</param>
/// <param name="StopReason">Why some are open; or null.</param>
internal sealed record DesignAnswer(Design Design, PropertyVerdict[] Verdicts, string? StopReason)
{
    /// <summary>Whether the passes have a proof that was checked.</summary>
    public bool IsChecked { get; init; }

    /// <summary>Whether that proof was written.</summary>
    public bool HasRefutation { get; init; }

    /// <summary>Null unless the passes were found to be vacuous.</summary>
    public ConstraintClash? Clash { get; init; }

    /// <summary>The properties that were left to others.</summary>
    public SafetyProperty[] Elsewhere { get; init; } = [];

    public SolveStatus Status =>
        Failures.Length > 0 ? SolveStatus.Satisfiable
        : Verdicts.All(verdict => verdict.Status == SolveStatus.Unsatisfiable) ? SolveStatus.Unsatisfiable
        : SolveStatus.Unknown;

    /// <summary>The shortest first.</summary>
    public Counterexample[] Failures =>
        [.. Verdicts.Select(verdict => verdict.Failure).OfType<Counterexample>().OrderBy(failure => failure.LastStep)];

    public string Description
    {
        get
        {
            var holding = Verdicts.Count(verdict => verdict.Status == SolveStatus.Unsatisfiable);
            var open = Verdicts.Length - holding - Failures.Length;
            var properties = Verdicts.Length == 1 ? "property" : "properties";
            return Verdicts is [var only]
                ? Describe(only)
                : Invariant(
                    $"of {Verdicts.Length:N0} {properties}, {holding:N0} {(holding == 1 ? "holds" : "hold")} {Extent}")
                    + Invariant($", {Failures.Length:N0} {(Failures.Length == 1 ? "fails" : "fail")}")
                    + (open == 0 ? "" : Invariant($", and {open:N0} could not be decided"))
                    + (holding == 0 ? "" : $"; {Grounds}");
        }
    }

    /// <summary>Why the passes mean nothing; or null.</summary>
    public string? Vacuity => Clash switch
    {
        null => null,
        { Names: var names } => "The check is vacuous: even without the property, "
            + $"{Prose.Listed(names, most: 20)} cannot {(names.Length > 1 ? "hold together" : "hold")}"
            + (Design.Latches is [] ? "." : Invariant($" up to step {Clash.Step}.")),
    };

    private string Extent => Design switch
    {
        { Latches: [], Constraints: [] } => "for all inputs",
        { Latches: [] } => "for all inputs that the constraints and assumptions allow",
        _ => $"in {Steps(Design.Depth)}",
    };

    private string Grounds => IsChecked ? "checked by a proof" : "not checked by a proof";

    public string Describe(PropertyVerdict verdict)
    {
        var name = verdict.Property.Name;
        var isEquivalence = verdict.Property.Compared is not [];
        if (verdict.Failure is { } failure)
        {
            var when = Design.Latches is [] ? "" : Invariant($" at step {failure.LastStep}");
            var caveat = verdict.SafeSteps < failure.LastStep ? ", and perhaps earlier" : "";
            return $"{name} {(isEquivalence ? "differs from the reference" : "fails")}{when}{caveat}";
        }

        var holds = isEquivalence ? "equals the reference" : "holds";
        if (verdict.Status == SolveStatus.Unknown)
        {
            var known = verdict.SafeSteps > 0 && Design.Depth > 1
                ? $"; the solver found no failure in {Steps(verdict.SafeSteps)}"
                : "";
            return $"{name} is not decided: {StopReason}{known}";
        }

        var further = Design.Latches is [] ? "" : ", and later steps were not looked at";
        var constant = verdict.Property.Bad == Design.False ? "; it is a constant in the file" : "";
        return $"{name} {holds} {Extent}{further}; {Grounds}{constant}";
    }

    private static string Steps(int count) => count == 1 ? "step 0" : Invariant($"steps 0 to {count - 1}");
}
