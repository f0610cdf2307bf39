using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Translation;
using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>
/// A counterexample short enough for a message: in each step the inputs that matter, and then the state.
/// </summary>
/// <param name="design">The circuit.</param>
/// <param name="show">Signals to show in every step, in the place of that choice.</param>
internal sealed class TraceWording(Design design, IReadOnlyList<WordList> show)
{
    private const int FirstSteps = 5;
    private const int LastSteps = 15;
    private const int ValuesOfGroup = 16;

    private readonly Signal[] _shown = SignalWords.Matching(design.Signals, at => [at.Name, at.Label], show, "signal");

    public IEnumerable<string> Lines(Counterexample trace)
    {
        for (var step = 0; step <= trace.LastStep; step++)
        {
            var resumesAt = trace.LastStep + 1 - LastSteps;
            if (step == FirstSteps && resumesAt > step + 1)
            {
                yield return Invariant($"  (steps {step} to {resumesAt - 1} are in the full trace)");
                step = resumesAt;
            }

            var groups =
                Groups(trace, step).Where(group => group.Count > 0).Select(group => Listed(group, trace, step));
            var values = string.Join("; ", groups.DefaultIfEmpty("any inputs"));
            yield return design.Latches is [] ? $"  {values}" : Invariant($"  step {step}: {values}");
        }
    }

    private static string Listed(List<Signal> signals, Counterexample trace, int step) => Prose.Listed(
        signals.ConvertAll(at => $"{at.Label} = {Signal.Shown(trace.Run.ValueOf(at, step), at.Bits.Length)}"),
        ValuesOfGroup);

    private List<Signal>[] Groups(Counterexample trace, int step)
    {
        var compared = step == trace.LastStep ? trace.Property.Compared : [];
        if (_shown.Length > 0)
            return [[.. _shown], [.. compared]];
        var inputs = design.Signals.Where(signal => signal.Kind == SignalKind.Input && trace.Matters(signal, step));
        var state = design.Signals
            .Where(signal => signal.Kind is SignalKind.State or SignalKind.Output && trace.Matters(signal, step))
            .Where(signal => signal.Bits is not [var only] || only != trace.Property.Bad)
            .Where(signal => !compared.Any(other => other.Label == signal.Label))
            .DistinctBy(signal => string.Join(' ', signal.Bits));
        return [[.. inputs], [.. state], [.. compared]];
    }
}
