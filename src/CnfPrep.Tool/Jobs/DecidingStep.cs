using System.Diagnostics;
using CnfPrep.Formats;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Jobs;

/// <summary>
/// A build's step that solves a formula, through the store when there is one, or reconstructs a solver's answer.
/// </summary>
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
        var parts = new StoredParts(
            Refutation: outputs.Open(step.Output(Role.Refutation)),
            Model: outputs.Open(step.Output(Role.Model))!,
            Facts: factLines,
            Lrat: outputs.Open(step.Output(Role.Lrat)));
        var cameFromStore = false;
        if (frontEnd.Store is { } store && step.Kind == StepKind.Solve)
        {
            cameFromStore = store.Fill(
                step.Key(), parts.All, streams => Make(parts.Through(streams)), frontEnd.Cancellation);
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
            $"{ValueOf(Description)} "
            + $"({(cameFromStore ? "taken from the store" : Summary.Seconds(Stopwatch.GetElapsedTime(start)))})",
            facts);

        string ValueOf(string fact) => facts.First(line => line[0] == fact)[1];

        bool Make(StoredParts targets)
        {
            var answer = step.Settings.Targets(targets.Model, outputs.Scratch) with
            {
                Refutation = targets.Refutation,
                Lrat = targets.Lrat,
                WantsReasons = step.Settings.WantsReasons,
            };
            using var limit = step.Settings.StartTimeLimit(frontEnd);
            var summary = step.Kind == StepKind.Solve ? Solve(answer, limit) : Reconstruct(answer);
            var conflict = summary.Explained?.Value;
            var areReasonsCut = limit.Token.IsCancellationRequested && conflict?.Reasons is not null;
            var cutShort = areReasonsCut ? limit.Reason : summary.StopReason;
            var reasons = ConflictWording.Lines(conflict, RulesShown).Concat(summary.Repairs);
            var goals = summary.Cost is { } cost ? [cost] : summary.Goals;
            targets.Facts.Write(Fields.Utf8.GetBytes(string.Join(
                '\n',
                Fields.Join(Fact.Status, summary.Status.ToString()),
                Fields.Join(Fact.Evidence, summary.Evidence.ToString()),
                Fields.Join(Fact.Example, summary.FirstModel is { } model ? Example(model) : ""),
                Fields.Join(Fact.Reasons, string.Join('\n', reasons)),
                Fields.Join(Fact.Total, goals is [var first, ..] ? Choice.WordFor(first.Total) : ""),
                Fields.Join(Fact.Optimal, goals.Count == 0 ? "" : goals[^1].IsProved ? "true" : "false"),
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

    /// <summary>
    /// What a step writes, in the order of a store entry's parts. A proof that is not wanted is null.
    /// </summary>
    private sealed record StoredParts(Stream? Refutation, Stream Model, Stream Facts, Stream? Lrat)
    {
        public Stream?[] All => [Refutation, Model, Facts, Lrat];

        /// <summary>The same parts, as the streams that the store puts in their place.</summary>
        public StoredParts Through(Stream?[] streams) =>
            new(Refutation is null ? null : streams[0], streams[1]!, streams[2]!, Lrat is null ? null : streams[3]);
    }
}
