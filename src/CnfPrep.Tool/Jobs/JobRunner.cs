using CnfPrep.Foundation;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Options;
using CnfPrep.Tool.Results;

namespace CnfPrep.Tool.Jobs;

/// <summary>
/// The hidden command that a build task starts: it does the steps of a job file in parallel, and replies for each.
/// </summary>
internal static class JobRunner
{
    public static int Run()
    {
        var job = Job.Read(Environment.GetEnvironmentVariable(JobLine.PathVariable));
        var storeLimit =
            new OptionText("CnfPrepCacheMaxSize", job.StoreLimit.Length > 0 ? [job.StoreLimit] : []).Size();
        using var replies = new Replies(job.BuildProcess);
        var store = job.StoreFolder.Length > 0
            ? new Store(job.StoreFolder, warning => replies.Send(job.Steps[0], ReplyLine.PassingWarning, warning))
            : null;

        ParallelWork.ForEach(job.Steps, step => step.Input(Role.Formula)?.Size ?? 0, job.Threads, (step, threads) =>
        {
            var frontEnd = new FrontEnd(new ToolProcess(), diagnostic => replies.Report(step, diagnostic))
            {
                Store = store,
                Threads = threads,
                SearchLog = new SearchLog(step, replies).Note,
                NoteImport = import => replies.Send(step, ReplyLine.Import, import.Name, import.Hash),
            };
            try
            {
                var outcome = step.Kind switch
                {
                    StepKind.Preprocess => PreprocessingStep.Run(step, frontEnd),
                    StepKind.Sample => SamplingStep.Run(step, frontEnd),
                    StepKind.Generate => Generate(step, frontEnd),
                    StepKind.Results => WriteResults(step, frontEnd),
                    _ => new DecidingStep(step, frontEnd).Run(),
                };
                foreach (var fact in outcome.Facts)
                    replies.Send(step, ReplyLine.Fact, fact);
                replies.Send(step, ReplyLine.Done, outcome.CameFromStore ? Origin.Store : Origin.Ran, outcome.Line);
            }
            catch (Exception exception) when (!frontEnd.Cancellation.IsCancellationRequested)
            {
                frontEnd.Report(Faults.Describe(exception, step.Source));
            }
        }, Interruption.Token);

        if (store is not null && storeLimit is { } limit)
            StoreInventory.Prune(job.StoreFolder, limit);
        return ExitCode.Done;
    }

    private static StepOutcome WriteResults(JobStep step, FrontEnd frontEnd)
    {
        var results = new ResultFiles([.. step.Outputs], frontEnd);
        results.Write(File.ReadAllLines(step.Input(Role.Checks)!.Name, Fields.Utf8).Select(CheckRecord.Parse));
        return new StepOutcome(CameFromStore: false, $"wrote {Prose.Listed(results.Paths)}", []);
    }

    private static StepOutcome Generate(JobStep step, FrontEnd frontEnd)
    {
        var generated = step.Settings.Class;
        GenerateOperation.Run(step.Input(Role.Formula)!, generated, step.Output(Role.Class)!, frontEnd);
        return new StepOutcome(CameFromStore: false, $"generated the class {generated.FullName}", []);
    }
}
