using System.Text.Json;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep;

/// <summary>Why a feature has just one value left, or why some choices have no product.</summary>
public sealed class Reason
{
    /// <param name="words">The formula's names.</param>
    /// <param name="conflict">With its rules.</param>
    /// <param name="refused">What a feature cannot be; null where the choices conflict by themselves.</param>
    /// <param name="causes">Those of the conflict's assumptions that the user made.</param>
    internal Reason(VariableWords words, Conflict conflict, Choice? refused, Assumption[] causes)
    {
        Value = refused?.Value is false;
        Choices = Array.ConvertAll(causes, words.Describe);
        Causes = Array.ConvertAll(causes, words.ChoiceOf);
        Reasons = conflict.Reasons! with { AreMinimal = conflict.Reasons.AreMinimal && conflict.IsMinimal };

        var listed = Causes.Count == 0
            ? null
            : Prose.Listed([.. Causes.Select(cause => cause.InWords(LabelOf(cause)))]);
        var condition = listed is null ? "" : $" with {listed}";
        Description = refused is null
            ? $"There is no product{condition}."
            : $"{LabelOf(refused)} is {(Value ? "needed" : "not possible")}{condition}.";

        string LabelOf(Choice choice) => words.Names.Tree?.NodeCalled(choice.Name)?.Label ?? choice.Name;
    }

    /// <summary>
    /// Whether the feature is forced in, or else ruled out. It is false for choices that have no product.
    /// </summary>
    public bool Value { get; }

    /// <summary>
    /// One sentence for a customer, with the features' labels: <c>Belt is not possible with Gravel.</c>
    /// </summary>
    public string Description { get; }

    /// <summary>The assumptions that it takes, as words that can be handed back.</summary>
    public IReadOnlyList<string> Choices { get; }

    /// <summary>The same assumptions, each as a feature's name and a value.</summary>
    public IReadOnlyList<Choice> Causes { get; }

    /// <summary>The rules that it takes, with those on sums first. Empty for a formula with no rules.</summary>
    public IReadOnlyList<Rule> Rules => Reasons.Rules;

    /// <summary>For each total that those limit, how near it can come under the choices and all other rules.</summary>
    public IReadOnlyList<TotalBound> Totals => Reasons.Totals;

    /// <summary>
    /// Whether no choice and no rule can be left out. False if the search for fewer ran out of steps.
    /// </summary>
    public bool IsMinimal => Reasons.AreMinimal;

    internal Reasons Reasons { get; }

    /// <summary>The description.</summary>
    public override string ToString() => Description;

    /// <summary>Writes what a serialiser with the web's defaults would.</summary>
    internal void WriteTo(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteBoolean("value", Value);
        json.WriteString("description", Description);
        json.WriteStrings("choices", Choices);
        json.WriteResults("causes", Causes);
        json.WriteRules("rules", Rules);
        json.WriteTotals(Totals);
        json.WriteBoolean("isMinimal", IsMinimal);
        json.WriteEndObject();
    }
}
