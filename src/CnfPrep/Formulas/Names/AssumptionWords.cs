using CnfPrep.Foundation;

namespace CnfPrep.Formulas;

/// <summary>
/// Where a user's word becomes assumptions, and an assumption a word. Beside all that stands for literals, a word may
/// give a feature a value, as in <c>Length=1200</c>, or a total a bound, as in <c>price&lt;=5000</c>. A name that
/// exists always wins over those readings.
/// </summary>
internal static class AssumptionWords
{
    /// <summary>An error names every word that means nothing, and not just the first.</summary>
    public static Assumption[] AssumptionsOf(this VariableWords words, IEnumerable<string> items) =>
        [.. VariableWords.ResolveAll(items, words.Assumptions)];

    public static bool IsAssumption(this VariableWords words, string word) =>
        words.HasReading(word, isSigned: true)
        || words.SplitAtValue(word) is not null
        || (words.SplitAtBound(word) is var (name, _, _) && words.Names.Tree!.Totals.Find(name) is not null);

    /// <summary>A word that reads back as the assumption.</summary>
    public static string Describe(this VariableWords words, Assumption assumption) => assumption switch
    {
        { Bound.Choice: var bound } => bound.ToString(),
        { Valued: var (feature, value) } => new Choice(feature.Name, value).Spelt(words.Describe(feature.Variable)),
        _ => words.Describe(assumption.Literals[0]),
    };

    /// <summary>The assumption as a choice, by the feature's name or else the variable's number.</summary>
    public static Choice ChoiceOf(this VariableWords words, Assumption assumption)
    {
        if (assumption.Bound is { } bound)
            return bound.Choice;
        if (assumption.Valued is var (feature, value))
            return new Choice(feature.Name, value);
        var variable = Math.Abs(assumption.Literals[0]);
        return new Choice(words.Names.NameOf(variable) ?? words.Describe(variable), assumption.Literals[0] > 0);
    }

    private static IEnumerable<Assumption> Assumptions(this VariableWords words, string word)
    {
        if (words.HasReading(word, isSigned: true))
            return Assumption.Of(words.Literals(word));
        if (words.SplitAtValue(word) is var (feature, text))
            return [Assumption.Parse(feature, text)];
        if (words.SplitAtBound(word) is var (name, relation, number))
            return [Assumption.Of(TotalChoice.Parse(name, relation, number, words.Names.Tree!))];

        // What is unknown in a word with a value is its name.
        var sign = word.IndexOf('=', StringComparison.Ordinal);
        var isValued = sign > 0 && words.Names.Tree?.HasValues == true && !NamePattern.IsPattern(word[..sign]);
        return isValued ? throw words.Names.Unknown(word[..sign]) : Assumption.Of(words.Literals(word));
    }

    private static (string Name, ChoiceRelation Relation, string Number)? SplitAtBound(
        this VariableWords words, string word)
    {
        if (words.Names.Tree is null || TotalChoice.Split(word) is not var (name, relation, number))
            return null;
        var hasTotal = words.Names.Tree.Totals.Find(name) is not null;
        if (!hasTotal && NamePattern.IsPattern(word))
            return null;
        return (hasTotal ? name : NameQuoting.Unquote(name) ?? name, relation, number);
    }

    private static (FeatureNode Feature, string Text)? SplitAtValue(this VariableWords words, string word)
    {
        if (words.Names.Tree is not { } tree || word is ['-', ..] && words.HasReading(word[1..], isSigned: false))
            return null;
        for (var sign = word.IndexOf('=', StringComparison.Ordinal); sign >= 0; sign = word.IndexOf('=', sign + 1))
        {
            var name = NameQuoting.Trim(word[..sign]);
            var text = NameQuoting.Trim(word[(sign + 1)..]);
            var feature = tree.NodeCalled(name) ?? tree.NodeCalled(words.Names.Unquoted(name) ?? name);

            // Half of a quoted text is what a list's comma has cut off.
            if (feature is not null && (text is not ['"', ..] || NameQuoting.Unquote(text) is not null))
                return (feature, text);
        }

        return null;
    }
}
