using System.Diagnostics;
using CnfPrep.Formats;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Jobs;

/// <summary>A build's step that solves a formula, through the store when there is one, or reconstructs a solver's answer.</summary>
internal sealed class DecidingStep(JobStep step, FrontEnd frontEnd)
{
    private const string Description = "description";
    private const int ValuesShown = 40;
    private const int RulesShown = 40;

    // Rules depend on their file's name and on imports. A stack's hash covers those, and a formula's does not.
    private bool _hasUnkeyedCauses;

    public StepOutcome Run()
    {
        var start = Stopwatch.GetTimestamp();
        using var outputs = new OutputSet(frontEnd);
        using var factLines = new MemoryStream();
        Stream?[] parts =
            [
                outputs.Open(step.Output(Role.Refutation)),
                outputs.Open(step.Output(Role.Model)),
                factLines,
                outputs.Open(step.Output(Role.Lrat)),
            ];

        // The facts are this assembly's wording, so its identity is part of the key beside the engine's.
        var cameFromStore = false;
        if (frontEnd.Store is { } store && step.Kind == StepKind.Solve)
        {
            cameFromStore = store.Fill(
                StoreKey.Of([step.Kind, SourceIdentity.Of(typeof(DecidingStep).Assembly), .. step.Causes]),
                parts,
                Make,
                frontEnd.Cancellation);
        }
        else
        {
            Make(parts);
        }

        var facts = Array.ConvertAll(Fields.Utf8.GetString(factLines.ToArray()).Split('\n'), Fields.Split);
        if (ValueOf(Fact.Status) != nameof(SolveStatus.Satisfiable))
            outputs.Discard(step.Output(Role.Model));
        if (ValueOf(Fact.Status) != nameof(SolveStatus.Unsatisfiable) || ValueOf(Fact.Evidence) != EvidenceWord.Checked)
        {
            outputs.Discard(step.Output(Role.Refutation));
            outputs.Discard(step.Output(Role.Lrat));
        }

        outputs.Commit();
        return new StepOutcome(
            cameFromStore,
            $"{ValueOf(Description)} ({(cameFromStore ? "taken from the store" : Summary.Seconds(Stopwatch.GetElapsedTime(start)))})",
            facts);

        string ValueOf(string fact) => facts.First(line => line[0] == fact)[1];

        bool Make(Stream?[] targets)
        {
            var answer = step.Settings.Targets(targets[1]!, outputs.Scratch) with
            {
                Refutation = parts[0] is null ? null : targets[0],
                Lrat = parts[3] is null ? null : targets[3],
                WantsReasons = step.Settings.WantsReasons,
            };
            using var limit = step.Settings.StartTimeLimit(frontEnd);
            var summary = step.Kind == StepKind.Solve ? Solve(answer, limit) : Reconstruct(answer);
            var conflict = summary.Explained?.Value;
            var areReasonsCut = limit.Token.IsCancellationRequested && conflict?.Reasons is not null;
            var cutShort = areReasonsCut ? limit.Reason : summary.StopReason;
            targets[2]!.Write(Fields.Utf8.GetBytes(string.Join(
                '\n',
                Fields.Join(Fact.Status, summary.Status.ToString()),
                Fields.Join(Fact.Evidence, summary.Evidence.ToString()),
                Fields.Join(Fact.Example, summary.FirstModel is { } model ? Example(model) : ""),
                Fields.Join(Fact.Reasons, string.Join('\n', ConflictWording.Lines(conflict, RulesShown))),
                Fields.Join(Fact.CutShort, cutShort ?? ""),
                Fields.Join(Description, summary.Description))));
            return summary.Status != SolveStatus.Unknown && cutShort is null && !_hasUnkeyedCauses;
        }
    }

    /// <summary>A model's first values, by name where there are names.</summary>
    private static string Example(Model model)
    {
        using var text = new MemoryStream();
        ModelWriter.Write(text, ModelFormat.Names, SolveStatus.Satisfiable, [model]);
        text.Position = 0;
        using var reader = new StreamReader(text);
        reader.ReadLine();
        var values = new List<string>();
        while (values.Count < ValuesShown && reader.ReadLine() is { } value)
            values.Add(value);
        return string.Join(", ", values) + (reader.EndOfStream ? "" : ", and more");
    }

    private AnswerSummary Solve(AnswerTargets targets, TimeLimit limit)
    {
        var solving = new SolveOperation(targets, limit, frontEnd) { Solver = step.Settings.Solver };
        return solving.Run(limited => step.Input(Role.Stack) is null ? Prepare(limited) : ReadStack(limited));

        PreparedFormula Prepare(FrontEnd limited)
        {
            var formula = solving.Prepare(step.Request(), limited).Formula;
            _hasUnkeyedCauses = formula.Simplified.Reduction.Rulebook is not null;
            return formula;
        }
    }

    private AnswerSummary Reconstruct(AnswerTargets targets) => new CheckedAnswerWriter(ReadStack(frontEnd), targets, frontEnd)
        .Reconstruct(step.Input(Role.Answer)!, step.Input(Role.SolverProof));

    private PreparedFormula ReadStack(FrontEnd limited) =>
        PreparedFormula.Read(step.Input(Role.Stack)!, step.Input(Role.Formula), step.Input(Role.Proof), limited);
}
