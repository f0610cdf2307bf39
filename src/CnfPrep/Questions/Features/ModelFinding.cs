namespace CnfPrep.Questions;

internal enum FindingKind
{
    Core,
    Dead,
    FalseOptional,
    Redundant,

    /// <summary>The formula has no model, so nothing else can be said.</summary>
    NoProduct,
}

/// <summary>One result of an analysis, for a log or a report.</summary>
/// <param name="Kind">What was found.</param>
/// <param name="Subject">The feature's name or the rule's text, with its place where that is known.</param>
/// <param name="Reasons">Lines that name the rules behind it. Null for those past the first of a kind.</param>
internal sealed record ModelFinding(FindingKind Kind, Rule Subject, string[]? Reasons);
