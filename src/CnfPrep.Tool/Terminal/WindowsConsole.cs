using System.ComponentModel;
using System.Runtime.InteropServices;
using System.Text;
using CnfPrep.Foundation;

namespace CnfPrep.Tool.Terminal;

/// <summary>
/// A Windows console as a stream of UTF-8. The console would take the bytes in its own code page, and changing that
/// would outlast the process, so it is given UTF-16.
/// </summary>
internal sealed class WindowsConsole : OutputStream
{
    private const int OutputHandle = -11;
    private const int ErrorHandle = -12;
    private const uint EscapeSequences = 4;

    // The classic console refuses large writes.
    private const int MaxWrite = 8192;

    private readonly Decoder _decoder = Encoding.UTF8.GetDecoder();
    private readonly nint _handle;
    private readonly uint _mode;

    private WindowsConsole(nint handle, uint mode)
        : base(Null, "<console>")
    {
        _handle = handle;
        _mode = mode;
    }

    /// <summary>Null on other systems, and where the output is redirected.</summary>
    public static WindowsConsole? TryOpen(bool errors)
    {
        if (!OperatingSystem.IsWindows())
            return null;
        var handle = GetStdHandle(errors ? ErrorHandle : OutputHandle);
        return GetConsoleMode(handle, out var mode) != 0 ? new WindowsConsole(handle, mode) : null;
    }

    /// <summary>
    /// The classic console prints colour codes raw unless asked not to, and an old one cannot be asked.
    /// </summary>
    public bool TryEnableColour() =>
        (_mode & EscapeSequences) != 0 || SetConsoleMode(_handle, _mode | EscapeSequences) != 0;

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        var text = new char[MaxWrite];
        while (!buffer.IsEmpty)
        {
            _decoder.Convert(buffer, text, flush: false, out var bytesUsed, out var length, out _);
            buffer = buffer[bytesUsed..];
            if (length > 0 && WriteConsoleW(_handle, text, length, out _, 0) == 0)
                throw FileFaults.CannotWrite("<console>", new Win32Exception());
        }
    }

    [DllImport("kernel32")]
    private static extern nint GetStdHandle(int which);

    [DllImport("kernel32")]
    private static extern int GetConsoleMode(nint console, out uint mode);

    [DllImport("kernel32")]
    private static extern int SetConsoleMode(nint console, uint mode);

    [DllImport("kernel32", CharSet = CharSet.Unicode, SetLastError = true)]
    private static extern int WriteConsoleW(nint console, char[] text, int length, out int written, nint reserved);
}
