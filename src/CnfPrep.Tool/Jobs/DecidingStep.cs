using System.Diagnostics;
using CnfPrep.Caching;
using CnfPrep.Dimacs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Terminal;
using CnfPrep.Tool.Work;

namespace CnfPrep.Tool.Jobs;

/// <summary>A build's step that solves a formula, through the store when there is one, or reconstructs a solver's answer.</summary>
internal sealed class DecidingStep(JobStep step, WorkContext context)
{
    private const string Description = "description";
    private const int ValuesShown = 40;

    public StepOutcome Run()
    {
        var start = Stopwatch.GetTimestamp();
        using var outputs = new OutputSet();
        using var factLines = new MemoryStream();
        Stream?[] parts =
            [outputs.Open(step.Output(Role.Refutation)), outputs.Open(step.Output(Role.Model)), factLines, outputs.Open(step.Output(Role.Lrat))];

        // The facts are this assembly's wording, so its identity is part of the key beside the engine's.
        var cameFromStore = false;
        if (context.Store is { } store && step.Kind == StepKind.Solve)
            cameFromStore = store.Fill(StoreKey.Of([step.Kind, SourceIdentity.Of(typeof(DecidingStep).Assembly), .. step.Causes]), parts, Make, context.Cancellation);
        else
            Make(parts);

        var facts = Array.ConvertAll(Fields.Utf8.GetString(factLines.ToArray()).Split('\n'), Fields.Split);
        if (ValueOf(Fact.Status) != nameof(SolveStatus.Satisfiable))
            outputs.Discard(step.Output(Role.Model));
        if (ValueOf(Fact.Status) != nameof(SolveStatus.Unsatisfiable) || ValueOf(Fact.Evidence) != nameof(Evidence.Checked))
        {
            outputs.Discard(step.Output(Role.Refutation));
            outputs.Discard(step.Output(Role.Lrat));
        }

        outputs.Commit();
        return new StepOutcome(cameFromStore, $"{ValueOf(Description)} ({(cameFromStore ? "taken from the store" : Summary.Seconds(Stopwatch.GetElapsedTime(start)))})", facts);

        string ValueOf(string fact) => facts.First(line => line[0] == fact)[1];

        bool Make(Stream?[] targets)
        {
            var refutation = parts[0] is null ? null : targets[0];
            var lrat = parts[3] is null ? null : targets[3];
            var conclusion = step.Kind == StepKind.Solve
                ? Solve(targets[1]!, refutation, lrat, outputs)
                : Reconstruct(targets[1]!, refutation, lrat, outputs);
            targets[2]!.Write(Fields.Utf8.GetBytes(string.Join(
                '\n',
                Fields.Join(Fact.Status, conclusion.Status.ToString()),
                Fields.Join(Fact.Evidence, conclusion.Evidence.ToString()),
                Fields.Join(Fact.Example, conclusion.FirstModel is { } model ? Example(model) : ""),
                Fields.Join(Description, conclusion.Description))));
            return conclusion.Status != SolveStatus.Unknown;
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

    private Conclusion Solve(Stream output, Stream? refutation, Stream? lrat, OutputSet outputs)
    {
        var solving = new SolveRun(step.Settings, outputs.Scratch) { Lrat = lrat };
        return solving.Run(Load, output, refutation, context);

        Subject Load(WorkContext limited)
        {
            if (step.Input(Role.Stack) is not { } stack)
                return solving.Prepare(step.Request(), withProof: refutation is not null, limited).Subject;
            var (simplified, original) = Answering.Load(stack, step.Input(Role.Formula), limited);
            return new Subject(step.Source, simplified, original, step.Input(Role.Proof));
        }
    }

    private Conclusion Reconstruct(Stream output, Stream? refutation, Stream? lrat, OutputSet outputs)
    {
        var (simplified, original) = Answering.Load(step.Input(Role.Stack)!, step.Input(Role.Formula), context);
        return new Answering(simplified, original, context)
        {
            Output = output,
            Format = step.Settings.Format,
            Scratch = outputs.Scratch,
            OurProof = step.Input(Role.Proof),
            Refutation = refutation,
            Lrat = lrat,
            BinaryProof = step.Settings.BinaryProof,
        }.Reconstruct(step.Input(Role.Answer)!.ReadAnswer(context.Cancellation), step.Input(Role.SolverProof));
    }
}
