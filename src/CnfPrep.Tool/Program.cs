using System.Runtime;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool;
using CnfPrep.Tool.Commands;
using CnfPrep.Tool.Jobs;
using CnfPrep.Tool.Terminal;

if (args is [JobLine.StartCheck])
    return JobLine.StartCheckAnswer;

// No background collections. Switching them off in the runtime's settings instead makes .NET 10 crash, not throw,
// when a large array meets a memory limit.
GCSettings.LatencyMode = GCLatencyMode.Batch;
HeapAdvice.GiveFor(args);

using var interruption = new Interruption();
try
{
    // A build's job skips the argument parser, which it does not need and which would double its start-up.
    return args is [JobLine.Command] ? JobRunner.Run() : CommandLine.Run(args);
}
catch (Exception) when (Interruption.Token.IsCancellationRequested)
{
    return Interruption.Conclude();
}
catch (Exception exception)
{
    return Faults.Report(exception, file: null, new Messages(quiet: false));
}
