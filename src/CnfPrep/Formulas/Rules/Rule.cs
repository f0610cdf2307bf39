using System.Globalization;

namespace CnfPrep;

/// <summary>A rule of a formula, in its author's words.</summary>
/// <param name="Text">One line of text.</param>
/// <param name="File">
/// The file that it was written in, relative to the formula's folder; null if that is not known.
/// </param>
/// <param name="Line">Its line in that file, from 1; or 0 if that is not known.</param>
public sealed record Rule(string Text, string? File, int Line)
{
    /// <summary>The rule with its place: <c>car.uvl(12): Sunroof =&gt; RoofRails</c>.</summary>
    public override string ToString() =>
        File is null ? Text : string.Create(CultureInfo.InvariantCulture, $"{File}({Line}): {Text}");
}
