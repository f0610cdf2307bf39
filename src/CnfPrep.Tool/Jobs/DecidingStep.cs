using System.Diagnostics;
using CnfPrep.Formats;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Jobs;

/// <summary>
/// A build's step that solves a formula or checks a circuit, through the store when there is one, or reconstructs a
/// solver's answer.
/// </summary>
internal sealed class DecidingStep(JobStep step, FrontEnd frontEnd)
{
    // In the order of a store entry's parts. The facts come last.
    private static readonly string[] Roles = [Role.Refutation, Role.Lrat, Role.Model, Role.Witness, Role.Waveform];

    // Rules depend on their file's name and on imports. A stack's hash covers those, and a formula's does not.
    private bool _hasUnkeyedCauses;

    public StepOutcome Run()
    {
        var start = Stopwatch.GetTimestamp();
        using var outputs = new OutputSet(frontEnd);
        using var factLines = new MemoryStream();
        Stream?[] parts = [.. Roles.Select(role => outputs.Open(step.Output(role))), factLines];
        var cameFromStore = false;
        if (frontEnd.Store is { } store && step.Kind == StepKind.Solve)
            cameFromStore = store.Fill(step.Key(), parts, streams => Make(streams, outputs), frontEnd.Cancellation);
        else
            Make(parts, outputs);

        var facts = AnswerFacts.Read(factLines);
        foreach (var role in Roles)
        {
            var isMade = role is Role.Refutation or Role.Lrat ? facts.HasRefutation : facts.HasModel;
            if (!isMade)
                outputs.Discard(step.Output(role));
        }

        outputs.Commit();
        var origin = cameFromStore ? "taken from the store" : Summary.Seconds(Stopwatch.GetElapsedTime(start));
        return new StepOutcome(cameFromStore, $"{facts.Description} ({origin})", facts.Lines);
    }

    /// <summary>Returns whether the outcome may be kept for other builds.</summary>
    private bool Make(Stream?[] parts, OutputSet outputs)
    {
        var targets = step.Settings.Targets(Part(Role.Model)!, outputs.Scratch) with
        {
            Refutation = Part(Role.Refutation),
            Lrat = Part(Role.Lrat),
            WantsReasons = step.Settings.WantsReasons,
        };
        using var limit = step.Settings.StartTimeLimit(frontEnd);
        var facts = step.Kind == StepKind.Solve && step.Input(Role.Formula) is { } formula && formula.IsCircuit()
            ? Check(formula, targets, Part(Role.Witness), Part(Role.Waveform), limit)
            : Decide(targets.ForFormula, limit);
        facts.Write(parts[^1]!);
        return facts.IsFinal && !_hasUnkeyedCauses;

        // The store has a stream for every part, wanted or not.
        Stream? Part(string role) => step.Output(role) is null ? null : parts[Array.IndexOf(Roles, role)];
    }

    private AnswerFacts Decide(AnswerTargets targets, TimeLimit limit)
    {
        var summary = step.Kind == StepKind.Solve ? Solve(targets, limit) : Reconstruct(targets);
        var areReasonsCut = summary.Explained?.Value.Reasons is not null && limit.Token.IsCancellationRequested;
        var vacuity = summary.Status == SolveStatus.Unsatisfiable
            ? step.Settings.VacuityOf(summary.Original, frontEnd.Cancellation)
            : null;
        return AnswerFacts.Of(summary, areReasonsCut ? limit.Reason : summary.StopReason, vacuity, step.Settings.Show);
    }

    private AnswerFacts Check(
        InputFile circuit, AnswerTargets targets, Stream? witness, Stream? waveform, TimeLimit limit)
    {
        var check = step.Settings.CheckOf(circuit, targets, limit, frontEnd);
        var wording = new TraceWording(circuit.ReadDesign(frontEnd.Cancellation), step.Settings.Show);
        if (step.Input(Role.Stack) is { } stack)
            check.Load = (_, limited) => PreparedFormula.Read(stack, circuit, step.Input(Role.Proof), limited);
        else
            check.Options = step.Request().Options;

        var answer = check.Run();
        DesignAnswerWriter.Write(targets.Output, targets.Format ?? ModelFormat.Names, answer);
        DesignAnswerWriter.Write(witness ?? Stream.Null, ModelFormat.Aiger, answer);
        DesignAnswerWriter.Write(waveform ?? Stream.Null, ModelFormat.Vcd, answer);
        return AnswerFacts.Of(answer, wording);
    }

    private AnswerSummary Solve(AnswerTargets targets, TimeLimit limit)
    {
        var solving = new SolveOperation(targets, limit, frontEnd)
        {
            Solver = step.Settings.Solver,
            Limits = step.Settings.SearchLimits,
            Assumptions = step.Settings.Assumptions,
            Wanted = step.Settings.Wanted(step.Settings.Goals),
        };
        return solving.Run(limited => step.Input(Role.Stack) is null ? Prepare(limited) : ReadStack(limited));

        PreparedFormula Prepare(FrontEnd limited)
        {
            var formula = solving.Prepare(step.Request(), limited).Formula;
            _hasUnkeyedCauses = formula.Simplified.Reduction.Rulebook is not null;
            return formula;
        }
    }

    private AnswerSummary Reconstruct(AnswerTargets targets) =>
        new CheckedAnswerWriter(ReadStack(frontEnd), targets, frontEnd)
        .Reconstruct(step.Input(Role.Answer)!, step.Input(Role.SolverProof));

    private PreparedFormula ReadStack(FrontEnd limited) =>
        PreparedFormula.Read(step.Input(Role.Stack)!, step.Input(Role.Formula), step.Input(Role.Proof), limited);
}
