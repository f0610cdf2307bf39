using System.Diagnostics;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Jobs;

/// <summary>The line back to the build task. When the task is no longer there, the work is interrupted.</summary>
internal sealed class Replies : IDisposable
{
    private static readonly TimeSpan Pulse = TimeSpan.FromMilliseconds(300);

    private readonly StandardOutput _output = new();
    private readonly Lock _gate = new();

    public Replies(int buildProcess) => new Thread(() => Watch(buildProcess)) { IsBackground = true }.Start();

    public void Send(JobStep step, string word, params string[] fields) =>
        Write(Fields.Join([ReplyLine.Mark, $"{step.Index}", word, .. fields]));

    public void Send(JobStep step, string word, Diagnostic diagnostic) =>
        Send(
            step,
            word,
            diagnostic.Code,
            diagnostic.File ?? step.Source,
            $"{diagnostic.Line}",
            $"{diagnostic.Column}",
            diagnostic.Message);

    public void Report(JobStep step, Diagnostic diagnostic) =>
        Send(
            step,
            diagnostic.IsNote ? ReplyLine.Note : diagnostic.IsWarning ? ReplyLine.Warning : ReplyLine.Error,
            diagnostic);

    public void Dispose() => _output.Dispose();

    private static bool HasEnded(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return process.HasExited;
        }
        catch (ArgumentException)
        {
            return true;
        }
    }

    // A build that is killed cannot stop us. On Unix its end closes our output; on Windows that goes unnoticed, so we
    // ask.
    private void Watch(int buildProcess)
    {
        while (!Interruption.Token.WaitHandle.WaitOne(Pulse))
        {
            if (OperatingSystem.IsWindows() && HasEnded(buildProcess))
                Interruption.Trigger();
            Write(ReplyLine.Mark);
        }
    }

    private void Write(string line)
    {
        try
        {
            lock (_gate)
                _output.Write(Fields.Utf8.GetBytes(line + "\n"));
        }
        catch (Exception exception) when (exception is ClosedPipeException or CnfException)
        {
            Interruption.Trigger();
        }
    }
}
