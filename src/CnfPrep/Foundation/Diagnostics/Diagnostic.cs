namespace CnfPrep;

/// <summary>An error or a warning, with a code that stays the same between releases.</summary>
/// <param name="Code">The code, such as <c>CNF1003</c>.</param>
/// <param name="Message">What was found and what to do.</param>
public sealed record Diagnostic(string Code, string Message)
{
    /// <summary>Whether the work went on in spite of it.</summary>
    public bool IsWarning { get; init; }

    /// <summary>The file that it concerns, if any.</summary>
    public string? File { get; init; }

    /// <summary>The line, from 1; or 0 when it concerns no line.</summary>
    public long Line { get; init; }

    /// <summary>The column, from 1; or 0 when it concerns no line.</summary>
    public long Column { get; init; }

    /// <summary>
    /// Whether it only tells of input that was completed or passed over. No setting makes an error of it.
    /// </summary>
    internal bool IsNote => Code.Length == 0;

    internal static Diagnostic Warning(string code, string message) => new(code, message) { IsWarning = true };

    internal static Diagnostic Note(string message) => Warning(code: "", message);

    /// <summary>The diagnostic in MSBuild's form: <c>x.cnf(12,5): error CNF1003: …</c>.</summary>
    public override string ToString()
    {
        var position = Line > 0 ? FormattableString.Invariant($"({Line},{Column})") : "";
        var kind = IsNote ? "note" : $"{(IsWarning ? "warning" : "error")} {Code}";
        return $"{File ?? "cnfprep"}{position}: {kind}: {Message}";
    }
}
