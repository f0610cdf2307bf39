using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>
/// What an answer says of a feature model's features by name. It may have been saved for an earlier version of the
/// model.
/// </summary>
internal sealed record Order
{
    private Order()
    {
    }

    /// <summary>What it says of the features that the model has.</summary>
    public required int[] Literals { get; init; }

    /// <summary>What its user chose, where it tells that from what followed; and otherwise all that it says.</summary>
    public required Choice[] Choices { get; init; }

    /// <summary>What it says of features that the model does not have.</summary>
    public required NamedValue[] Gone { get; init; }

    /// <summary>The features that it does not mention. None where it lists only what is chosen.</summary>
    public required FeatureNode[] New { get; init; }

    /// <summary>
    /// Those that it chooses with a value that they cannot have, or with none though it gives values.
    /// </summary>
    public required FeatureNode[] OutOfRange { get; init; }

    /// <summary>Those that it chooses without saying with which value.</summary>
    public required FeatureNode[] Unvalued { get; init; }

    /// <summary>Whether it tells its choices from what followed, so that it may be one that is not finished.</summary>
    public required bool IsConfiguration { get; init; }

    /// <param name="values">What it says of each feature.</param>
    /// <param name="choices">Null unless it has them apart.</param>
    /// <param name="form">What its format can say.</param>
    /// <param name="words">The model's names.</param>
    /// <param name="source">Its file.</param>
    public static Order Of(
        List<NamedValue> values, List<NamedValue>? choices, OrderForm form, VariableWords words, string? source)
    {
        var tree = words.Names.Tree!;
        var known = values.FindAll(value => value.IsKnown(words, form));
        var said = known.ConvertAll(value => (Value: value, Feature: value.FeatureIn(words, form)));
        var valued = said.FindAll(entry => entry.Feature?.Code is not null)
            .ConvertAll(entry => (Feature: entry.Feature!, Given: entry.Value.AssumptionOn(entry.Feature!, source)));

        var plain = said.Where(entry => entry.Feature?.Code is null).Select(entry => entry.Value);
        var plainLiterals = NamedValue.LiteralsOf(plain, words, form.HasBareNames, source);

        // Choices may conflict, and a quantity that is saved with them then need not agree with its copies.
        var copies = plainLiterals.Concat(valued.Select(entry => entry.Given.Literals[0])).ToHashSet();
        var disagreeing = valued.FindAll(entry =>
            choices is not null
            && entry is { Feature.Type: FeatureType.Quantity, Given.IsOutOfRange: false }
            && entry.Given.Literals.Any(literal => copies.Contains(-literal)));
        var fitting = valued.Except(disagreeing)
            .Select(entry => entry.Given.IsOutOfRange ? Assumption.Of(entry.Feature.Variable) : entry.Given);
        var literals = plainLiterals.Union(Givens.Of([.. fitting]).Literals).ToHashSet();
        if (literals.FirstOrDefault(literal => literals.Contains(-literal)) is not 0 and var twice)
        {
            throw new CnfException(
                AnswerCodes.Contradiction, $"The answer gives '{Owner(twice)}' two different values.", source);
        }

        FeatureNode[] unvalued =
            [.. valued.Where(entry => entry.Given is { Valued: null, Literals: [> 0] }).Select(entry => entry.Feature)];
        var mentioned = said.Select(entry => entry.Feature?.Name).ToHashSet();
        return new Order
        {
            Literals = [.. literals.OrderBy(Math.Abs)],
            Choices = [.. ChoicesOf(choices ?? values, words, form, source), .. BoundsOf(choices ?? [], tree, source)],
            Gone = [.. values.Except(known)],
            New = form.ListsAll ? Array.FindAll(tree.Nodes, node => !mentioned.Contains(node.Name)) : [],
            OutOfRange =
            [
                .. valued.Where(entry => entry.Given.IsOutOfRange).Concat(disagreeing).Select(entry => entry.Feature),
                .. form.HasValues ? unvalued : [],
            ],
            Unvalued = unvalued,
            IsConfiguration = choices is not null,
        };

        string Owner(int literal) => words.Names.NameOf(Math.Abs(literal))
            ?? Array.Find(tree.Nodes, node => node.Code?.Variables.Contains(Math.Abs(literal)) == true)!.Name;
    }

    private static IEnumerable<Choice> ChoicesOf(
        List<NamedValue> values, VariableWords words, OrderForm form, string? source) =>
        from value in values
        let feature = value.FeatureIn(words, form)
        where feature is not null
        select words.ChoiceOf(value.AssumptionOn(feature, source));

    /// <summary>A bound is saved under its total's name and its sign.</summary>
    private static IEnumerable<Choice> BoundsOf(List<NamedValue> choices, FeatureTree tree, string? source)
    {
        foreach (var value in choices.Where(value => tree.NodeCalled(value.Word) is null))
        {
            if (TotalChoice.Split(value.Word) is (var name, var relation, "") && tree.Totals.Find(name) is not null)
                yield return Parse(value, name, relation);
        }

        Choice Parse(NamedValue value, string name, ChoiceRelation relation)
        {
            try
            {
                return TotalChoice.Parse(name, relation, value.Text, tree).Choice;
            }
            catch (CnfException fault)
            {
                throw value.Placed(fault, source);
            }
        }
    }
}

/// <summary>What a format of orders can say.</summary>
/// <param name="HasBareNames">Whether a name goes before other readings of a word.</param>
/// <param name="ListsAll">Whether it lists the features that are not chosen too.</param>
/// <param name="HasValues">Whether it can give a feature a value.</param>
internal sealed record OrderForm(bool HasBareNames, bool ListsAll = true, bool HasValues = true);
