namespace CnfPrep.Modelling;

/// <summary>One of a model's files.</summary>
/// <param name="Path">What diagnostics call it.</param>
/// <param name="Name">What rules call it: its path from the model's folder.</param>
internal sealed record ModelFile(string? Path, string? Name);

/// <summary>Where something stands in a model.</summary>
internal readonly record struct Place(ModelFile File, int Line, int Column)
{
    public CnfException Error(string code, FormattableString message) =>
        new(new Diagnostic(code, FormattableString.Invariant(message)) { File = File.Path, Line = Line, Column = Column });

    public CnfException Error(string code, FormattableString cause, string remedy) => Error(code, $"{cause} {remedy}");

    public Rule Rule(string text) => new(text, File.Name, Line);
}
