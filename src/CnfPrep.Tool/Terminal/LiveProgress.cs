using System.Diagnostics;
using CnfPrep.Jobs;

namespace CnfPrep.Tool.Terminal;

/// <summary>The line that shows, on a terminal, what work longer than a second is doing.</summary>
internal sealed class LiveProgress : IProgressDisplay, IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private static LiveProgress? _current;

    private readonly Messages _messages;
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly Lock _gate = new();
    private readonly Timer _timer;
    private volatile string _activity = "working";
    private bool _isShown;
    private bool _hasEnded;

    private LiveProgress(Messages messages)
    {
        _messages = messages;
        _timer = new Timer(_ => Draw(), null, Delay, Interval);
    }

    /// <summary>Null when nobody is watching.</summary>
    public static LiveProgress? Start(Messages messages) =>
        messages is { IsTerminal: true, IsQuiet: false } ? _current = new(messages) : null;

    /// <summary>Ends the display when results are about to appear on the same terminal.</summary>
    public static void MakeWayForOutput()
    {
        if (_current is not null && !Console.IsOutputRedirected)
            _current.Dispose();
    }

    public void Show(string file, string activity) => _activity = $"{Path.GetFileName(file)}: {activity}";

    public IProgress<PreprocessProgress> For(string file) => new Reporter(this, file);

    public void Dispose()
    {
        _timer.Dispose();
        lock (_gate)
        {
            if (_isShown && !_hasEnded)
                _messages.ShowStatus("");
            _hasEnded = true;
        }
    }

    private void Draw()
    {
        lock (_gate)
        {
            if (_hasEnded)
                return;
            _messages.ShowStatus($"{_activity}, {Stopwatch.GetElapsedTime(_start).TotalSeconds:F0} s");
            _isShown = true;
        }
    }

    private sealed class Reporter(LiveProgress line, string file) : IProgress<PreprocessProgress>
    {
        public void Report(PreprocessProgress value) =>
            line.Show(file, $"{value.Technique}, {value.Clauses:N0} clauses left");
    }
}
