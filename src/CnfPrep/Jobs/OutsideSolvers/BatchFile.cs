using System.Diagnostics;

namespace CnfPrep.Jobs;

/// <summary>
/// Windows runs a batch file through its shell, which gives characters a meaning that ordinary quoting does not take
/// away.
/// </summary>
internal static class BatchFile
{
    public static bool Is(string path) =>
        OperatingSystem.IsWindows() && Path.GetExtension(path).ToUpperInvariant() is ".BAT" or ".CMD";

    public static ProcessStartInfo StartInfo(string path, IEnumerable<string> arguments) => new(
        Path.Join(Environment.SystemDirectory, "cmd.exe"),
        $"/d /v:off /s /c \"{string.Join(' ', arguments.Prepend(path).Select(Quote))}\"");

    private static string Quote(string word)
    {
        if (word.AsSpan().ContainsAny("\"%\r\n"))
        {
            throw new CnfException(
                OutsideCodes.BadCommand,
                $"A batch file cannot be given '{word}' as plain text. Name the program that it starts instead.");
        }

        return word.Length > 0
            && word.All(character => char.IsAsciiLetterOrDigit(character) || character is '-' or '_' or '.')
            ? word
            : $"\"{word}\"";
    }
}
