using CnfPrep.Foundation;

namespace CnfPrep.Formulas;

/// <summary>A bound that a user has put on a total.</summary>
/// <param name="Choice">The total's name, the bound and its side.</param>
/// <param name="Total">What is added up.</param>
internal sealed record TotalChoice(Choice Choice, LinearForm Total)
{
    public bool IsUpper => Choice.Relation == ChoiceRelation.AtMost;

    public SumLimit Limit { get; } = Choice.Relation == ChoiceRelation.AtMost
        ? SumLimit.AtMost(Total, Fraction.Of((decimal)Choice.Value))
        : SumLimit.AtMost(Total.Negated, -Fraction.Of((decimal)Choice.Value));

    /// <summary>Cuts a word such as <c>price&lt;=5000</c> at its last sign; or null if it has none.</summary>
    public static (string Name, ChoiceRelation Relation, string Number)? Split(string word)
    {
        var sign = word.LastIndexOf('=') - 1;
        if (sign <= 0 || word[sign] is not ('<' or '>'))
            return null;
        var relation = word[sign] == '<' ? ChoiceRelation.AtMost : ChoiceRelation.AtLeast;
        return (NameQuoting.Trim(word[..sign]), relation, NameQuoting.Trim(word[(sign + 2)..]));
    }

    public static TotalChoice Parse(string name, ChoiceRelation relation, string number, FeatureTree tree)
    {
        var total = tree.Totals[name];
        var bound = Fraction.Parse(number)?.ToDecimal() ?? throw new CnfException(
            NameCodes.WrongKindOfValue,
            $"The bound on '{name}' cannot be '{RuleText.OneLine(number, maxLength: 40)}'. "
            + "Give a number such as 5000 or 12.5.");
        return new TotalChoice(new Choice(name, bound, relation), total);
    }
}
