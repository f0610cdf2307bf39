using CnfPrep.Formulas;

namespace CnfPrep;

/// <summary>Why a feature has just one value left.</summary>
public sealed class Reason
{
    internal Reason(bool value, string[] choices, Reasons reasons)
    {
        Value = value;
        Choices = choices;
        Reasons = reasons;
    }

    /// <summary>Whether the feature is forced in, or else ruled out.</summary>
    public bool Value { get; }

    /// <summary>The assumptions that it takes, as words that can be handed back.</summary>
    public IReadOnlyList<string> Choices { get; }

    /// <summary>The rules that it takes. Empty for a formula with no rules.</summary>
    public IReadOnlyList<Rule> Rules => Reasons.Rules;

    /// <summary>
    /// Whether no choice and no rule can be left out. False if the search for fewer ran out of steps.
    /// </summary>
    public bool IsMinimal => Reasons.AreMinimal;

    internal Reasons Reasons { get; }
}
