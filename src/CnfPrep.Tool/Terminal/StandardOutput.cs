using System.Text;
using CnfPrep.Foundation;
using Microsoft.Win32.SafeHandles;

namespace CnfPrep.Tool.Terminal;

/// <summary>The reader of standard output has gone. As in other Unix tools, the work stops without a message.</summary>
internal sealed class ClosedPipeException : Exception;

/// <summary>
/// Standard output as a stream that notices a closed pipe, which the console's own stream passes over in silence.
/// </summary>
internal sealed class StandardOutput()
    : OutputStream(WindowsConsole.TryOpen(errors: false) ?? Console.OpenStandardOutput(), "<stdout>")
{
    private const int BrokenPipe = 32;

    private readonly FileStream? _pipe = OpenIfPipe();

    public static void WriteLines(IEnumerable<string> lines)
    {
        using var output = new StandardOutput();
        output.Write(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\n"))));
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        LiveProgress.MakeWayForOutput();

        // One byte is written whole or not at all, so it can test the pipe. The console's stream, which waits properly
        // on a pipe that does not block, takes the rest.
        try
        {
            if (_pipe is not null && !buffer.IsEmpty)
            {
                _pipe.Write(buffer[..1]);
                buffer = buffer[1..];
            }
        }
        catch (Exception exception) when (FileFaults.IsFileFault(exception))
        {
            if (exception.HResult == BrokenPipe)
                throw new ClosedPipeException();
        }

        base.Write(buffer);
    }

    private static FileStream? OpenIfPipe()
    {
        if (OperatingSystem.IsWindows())
            return null;
        var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return stream.CanSeek ? null : stream;
    }
}
