namespace CnfPrep.Formulas;

/// <summary>One of a model's files.</summary>
/// <param name="Path">What diagnostics call it.</param>
/// <param name="Name">What rules call it: its path from the model's folder.</param>
internal sealed record ModelFile(string? Path, string? Name)
{
    public static ModelFile None { get; } = new(null, null);
}

/// <summary>Where something stands in a model.</summary>
internal readonly record struct Place(ModelFile File, int Line, int Column)
{
    public CnfException Error(string code, FormattableString message) =>
        new(new Diagnostic(code, FormattableString.Invariant(message))
        {
            File = File.Path,
            Line = Line,
            Column = Column,
        });

    public CnfException Error(string code, FormattableString cause, string remedy) => Error(code, $"{cause} {remedy}");

    public Diagnostic Warning(string code, string message) =>
        Diagnostic.Warning(code, message) with { File = File.Path, Line = Line, Column = Column };

    public Diagnostic Note(string message) => Warning(code: "", message);

    /// <summary>
    /// Gives this place to an error that has none, such as that of a limit which the translation reaches.
    /// </summary>
    public void Locating(Action work)
    {
        try
        {
            work();
        }
        catch (CnfException fault) when (fault.Diagnostic.Line == 0)
        {
            throw Placed(fault);
        }
    }

    public CnfException Placed(CnfException fault) => Error(fault.Diagnostic.Code, $"{fault.Diagnostic.Message}");

    public Rule Rule(string text) => new(text, File.Name, Line);

    /// <summary>A constraint's rule, whose text opens with its author's words if there are any.</summary>
    public Rule Constraint(string formula, string words, string[] features) =>
        new(RuleText.OneLine(words == "" ? formula : $"{words} ({formula})"), File.Name, Line)
        {
            IsFormula = words == "",
            Words = words == "" ? null : RuleText.OneLine(words),
            Features = features,
        };
}
