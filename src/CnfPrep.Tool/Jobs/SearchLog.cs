using System.Diagnostics;
using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.Tool.Jobs;

/// <summary>Tells a build's log that a search goes on, ever less often.</summary>
internal sealed class SearchLog(JobStep step, Replies replies)
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(10);

    private readonly long _start = Stopwatch.GetTimestamp();
    private TimeSpan _next = FirstPause;

    public void Note(string activity)
    {
        var elapsed = Stopwatch.GetElapsedTime(_start);
        if (elapsed < _next)
            return;
        _next = FirstPause + (1.5 * elapsed);
        replies.Send(step, ReplyLine.Progress, activity, FormattableString.Invariant($"{elapsed.TotalSeconds:F0} s"));
    }
}
