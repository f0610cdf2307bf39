using CnfPrep.Foundation;
using CnfPrep.Jobs;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool;

/// <summary>Gives every exception a coded diagnostic and an exit code, so that no stack trace reaches a user.</summary>
internal static class Faults
{
    private const string OutOfMemory =
        "There is not enough memory. Allow the process more, or use fewer threads or a lower effort.";
    private const string Bug = "CnfPrep failed, which is a bug. Please report it with the input and options.";

    /// <param name="exception">What went wrong.</param>
    /// <param name="file">The file being worked on, for a fault that names none.</param>
    public static Diagnostic Describe(Exception exception, string? file) => exception switch
    {
        CnfException { Diagnostic: var diagnostic } => diagnostic with { File = diagnostic.File ?? file },
        AggregateException or TypeInitializationException when exception.InnerException is { } cause =>
            Describe(cause, file),
        OutOfMemoryException => new(FileCodes.OutOfMemory, OutOfMemory) { File = file },
        _ when FileFaults.IsFileFault(exception) => new(FileCodes.CannotRead, exception.Message) { File = file },
        _ => new(FileCodes.InternalError, $"{Bug} ({exception.GetType().Name}: {exception.Message})") { File = file },
    };

    public static int Report(Exception exception, string? file, Messages messages)
    {
        if (exception is ClosedPipeException)
            return ExitCode.Failed;
        var diagnostic = Describe(exception, file);
        messages.Report(diagnostic);
        return IsUsage(diagnostic.Code) ? ExitCode.BadUsage : ExitCode.Failed;
    }

    // The engine's options are CNF51xx, and the command line's CNF52xx.
    private static bool IsUsage(string code) =>
        code[..5] is "CNF51" or "CNF52" || code is OutsideCodes.BadCommand or FileCodes.CannotPack;
}
