namespace CnfPrep;

/// <summary>Bad input, a bad option or a failed check.</summary>
public sealed class CnfException : Exception
{
    internal CnfException(Diagnostic diagnostic, Exception? cause = null)
        : base(
            diagnostic.File is null && diagnostic.Line == 0
                ? $"{diagnostic.Code}: {diagnostic.Message}"
                : Placed(diagnostic), cause) =>
        Diagnostic = diagnostic;

    internal CnfException(string code, string message, string? file = null, Exception? cause = null)
        : this(new Diagnostic(code, message) { File = file }, cause)
    {
    }

    /// <summary>What was found, where, and what to do.</summary>
    public Diagnostic Diagnostic { get; }

    private static string Placed(Diagnostic diagnostic) =>
        (diagnostic with { File = diagnostic.File ?? "text" }).ToString();
}
