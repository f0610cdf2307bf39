using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>What is known of each property of a design while it is checked.</summary>
internal sealed class PropertyStates(Design design)
{
    private readonly Stimulus?[] _failures = new Stimulus?[design.Properties.Length];

    public Design Design => design;

    /// <summary>
    /// For each property, the steps that are in question: all, or those before its earliest known failure.
    /// </summary>
    public int[] StepLimits { get; } = [.. design.Properties.Select(_ => design.Depth)];

    /// <summary>For each property, the number of steps in which it has been shown to hold.</summary>
    public int[] SafeSteps { get; } = new int[design.Properties.Length];

    public bool AnyFails => Array.Exists(_failures, failure => failure is not null);

    public bool AreSettled => SafeSteps.AsSpan().SequenceEqual(StepLimits);

    public Counterexample? FailureOf(int property) => _failures[property] is { } stimulus
        ? new Counterexample(design, design.Properties[property], stimulus, StepLimits[property])
        : null;

    /// <summary>Takes in a solver's model. Only simulation decides what fails, and something new has to.</summary>
    public void NoteFailure(Stimulus stimulus)
    {
        var run = new DesignRun(design, stimulus);
        var isNew = false;
        foreach (var (index, property) in design.Properties.Index())
        {
            for (var step = 0; step < StepLimits[index]; step++)
            {
                if (!run.Fails(property, step))
                    continue;
                if (step < SafeSteps[index])
                    throw ReconstructionCheck.Failure();
                (StepLimits[index], _failures[index], isNew) = (step, stimulus, true);
            }
        }

        if (!isNew)
            throw ReconstructionCheck.Failure();
    }
}
