using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace CnfPrep.Jobs;

/// <summary>Runs a program to its end. Whatever happens here, it and its descendants are gone afterwards.</summary>
internal static class OutsideProcess
{
    private const int ErrorBytesKept = 400;

    // A process that the program detached may keep its pipes open for ever.
    private static readonly TimeSpan PipePatience = TimeSpan.FromSeconds(3);

    /// <summary>Copies standard output to <paramref name="output"/>.</summary>
    public static ProcessEnd Run(
        string program, IEnumerable<string> arguments, Stream output, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using var process = Start(program, arguments);
        try
        {
            using var stop = cancellation.Register(() => Kill(process));
            process.StandardInput.Close();
            var errorTail = new Queue<byte>();
            Task[] pumps =
            [
                Pump(process, process.StandardOutput.BaseStream, bytes => output.Write(bytes)),
                Pump(process, process.StandardError.BaseStream, bytes => KeepTail(errorTail, bytes)),
            ];
            process.WaitForExit();
            var drained = Task.WhenAll(pumps);
            if (Task.WaitAny([drained], (int)PipePatience.TotalMilliseconds, cancellation) == 0)
                drained.GetAwaiter().GetResult();
            cancellation.ThrowIfCancellationRequested();
            lock (errorTail)
            {
                return new ProcessEnd(
                    process.ExitCode, Encoding.UTF8.GetString([.. errorTail]).ReplaceLineEndings(" ").Trim());
            }
        }
        finally
        {
            Kill(process);
        }
    }

    private static Process Start(string program, IEnumerable<string> arguments)
    {
        const int FileNotFound = 2;
        Win32Exception? firstFault = null;
        foreach (var candidate in ProgramSearch.Candidates(program))
        {
            try
            {
                var start = BatchFile.Is(candidate)
                    ? BatchFile.StartInfo(candidate, arguments)
                    : new ProcessStartInfo(candidate, arguments);
                start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
                start.CreateNoWindow = true;
                return Process.Start(start)!;
            }
            catch (Win32Exception exception)
            {
                // A file that may not be run does not hide the program further along PATH.
                firstFault ??= exception;
            }
        }

        var reason = new Win32Exception(firstFault?.NativeErrorCode ?? FileNotFound).Message.TrimEnd('.');
        throw new CnfException(
            OutsideCodes.CannotStart,
            $"Cannot start the solver '{program}': {reason}. Install it, or give its full path.",
            cause: firstFault);
    }

    private static Task Pump(Process process, Stream pipe, Action<ArraySegment<byte>> take) => Task.Factory.StartNew(
        () =>
        {
            try
            {
                var block = new byte[1 << 16];
                for (int length; (length = pipe.Read(block)) > 0;)
                    take(new ArraySegment<byte>(block, 0, length));
            }
            catch
            {
                // With nobody reading, the program would wait for ever.
                Kill(process);
                throw;
            }
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    private static void KeepTail(Queue<byte> tail, ArraySegment<byte> bytes)
    {
        lock (tail)
        {
            foreach (var next in bytes[Math.Max(0, bytes.Count - ErrorBytesKept)..])
                tail.Enqueue(next);
            while (tail.Count > ErrorBytesKept)
                tail.Dequeue();
        }
    }

    private static void Kill(Process process)
    {
        try
        {
            if (!process.HasExited)
                process.Kill(entireProcessTree: true);
        }
        catch (Exception exception)
            when (exception is InvalidOperationException or Win32Exception or AggregateException)
        {
            // It ended by itself in the meantime.
        }
    }
}
