using System.Text;
using CnfPrep.Foundation;

namespace CnfPrep.Tool.Terminal;

/// <summary>
/// Standard error: diagnostics always, notes unless quiet, and on a terminal one line of progress below them.
/// </summary>
internal sealed class Messages(bool quiet)
{
    private const string Red = "\e[31m";
    private const string Yellow = "\e[33m";
    private const string Plain = "\e[0m";

    private readonly Lock _gate = new();
    private Stream? _errors;
    private int _statusLength;

    public bool IsQuiet => quiet;

    public bool IsTerminal { get; } = !Console.IsErrorRedirected
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    private bool UsesColour => IsTerminal
        && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && (Errors as WindowsConsole)?.TryEnableColour() != false;

    private Stream Errors => _errors ??= WindowsConsole.TryOpen(errors: true) ?? Console.OpenStandardError();

    /// <summary>Text from a user's file with its control characters made harmless to a terminal.</summary>
    public static string Printable(string text) => string.Create(text.Length, text, static (target, source) =>
    {
        for (var i = 0; i < source.Length; i++)
            target[i] = char.IsControl(source[i]) && source[i] != '\t' ? '?' : source[i];
    });

    public void Report(Diagnostic diagnostic)
    {
        if (diagnostic.IsNote)
        {
            Note(diagnostic.ToString());
            return;
        }

        var line = Printable(diagnostic.ToString());
        Write((UsesColour ? (diagnostic.IsWarning ? Yellow : Red) + line + Plain : line) + Environment.NewLine);
    }

    /// <summary>Writes lines together, so that those of parallel work do not mix.</summary>
    public void Note(params IEnumerable<string> lines)
    {
        if (!quiet)
            Write(string.Concat(lines.Select(line => Printable(line) + Environment.NewLine)));
    }

    /// <summary>Shows a line that the next message replaces.</summary>
    public void ShowStatus(string status)
    {
        var width = Console.WindowWidth > 1 ? Console.WindowWidth - 1 : 79;
        var line = Printable(status[Math.Max(0, status.Length - width)..]);
        Write(line, line.Length);
    }

    private void Write(string text, int statusLength = 0)
    {
        lock (_gate)
        {
            try
            {
                Errors.Write(
                    Encoding.UTF8.GetBytes(_statusLength > 0 ? $"\r{new string(' ', _statusLength)}\r{text}" : text));
                _statusLength = statusLength;
            }
            catch (Exception exception) when (exception is CnfException || FileFaults.IsFileFault(exception))
            {
                // There is nowhere left to say it; the exit code still tells.
            }
        }
    }
}
