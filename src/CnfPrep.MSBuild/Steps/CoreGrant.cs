using Microsoft.Build.Framework;

namespace CnfPrep.MSBuild.Steps;

/// <summary>
/// The cores that MSBuild grants a run of the tool, so that parallel projects do not overload the machine.
/// </summary>
internal sealed class CoreGrant : IDisposable
{
    // One formula can keep two threads busy.
    private const int ThreadsPerStep = 2;

    private readonly IBuildEngine9? _lender;

    public CoreGrant(IBuildEngine engine, List<Step> steps)
    {
        Count = Math.Min(
            steps.Min(step => step.MaxThreads) ?? Environment.ProcessorCount, ThreadsPerStep * steps.Count);
        try
        {
            if (engine is IBuildEngine9 lender)
            {
                Count = lender.RequestCores(Count);
                _lender = lender;
            }
        }
        catch (NotImplementedException)
        {
            // A task host outside MSBuild's process keeps no count of cores.
        }
    }

    public int Count { get; }

    public void Dispose() => _lender?.ReleaseCores(Count);
}
