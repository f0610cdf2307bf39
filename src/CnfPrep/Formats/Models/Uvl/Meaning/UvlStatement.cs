using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>A constraint in one placing of its file, with what it reads.</summary>
internal sealed class UvlStatement
{
    public UvlStatement(UvlTree tree, UvlNames names, UvlConstraint constraint)
    {
        Names = names;
        Constraint = constraint;
        if (tree.IsBoolean)
            return;

        var comparisons = new List<Range>();
        var owners = new SortedSet<int>();
        var starts = new Stack<int>();
        foreach (var (index, step) in Steps.ToArray().Index())
        {
            var start = index;
            for (var operand = 0; operand < step.OperandCount; operand++)
                start = starts.Pop();
            starts.Push(start);
            if (step.Relation is not null)
                comparisons.Add(StartOfOperands(start)..(index + 1));
            if (step.Operation == UvlOperation.Reference)
                owners.UnionWith(tree[names.ReferenceOf(step).Feature].Owners);
            if (step.IsAggregate)
                owners.UnionWith(OwnersOf(names.AggregateOf(step), tree));
        }

        Comparisons = [.. comparisons];
        Values = [.. Comparisons.SelectMany(comparison => ValuesIn(comparison, tree)).Distinct()];
        Owners = [.. owners.Union(Values.SelectMany(tree.OwnersOfValue)).Order()];

        // A comparison inside another is an error, which is found later. Until then they must not overlap.
        int StartOfOperands(int start) => comparisons is [.., var last] ? Math.Max(start, last.End.Value) : start;
    }

    public UvlNames Names { get; }

    public UvlConstraint Constraint { get; }

    public Place Place => Names.File.PlaceOf(Constraint);

    public ReadOnlySpan<UvlStep> Steps => Names.File.StepsOf(Constraint);

    /// <summary>
    /// The steps of each comparison, with its own last. Empty in a Boolean model, where nothing needs them.
    /// </summary>
    public Range[] Comparisons { get; } = [];

    /// <summary>The numbers and strings whose values it reads.</summary>
    public int[] Values { get; } = [];

    /// <summary>The features for each of whose copies it holds, each after those that own it.</summary>
    public int[] Owners { get; } = [];

    public Rule ToRule(string[] features) => Place.Constraint(Constraint.Formula, Constraint.Words, features);

    public List<int> ValuesIn(Range comparison, UvlTree tree)
    {
        var values = new List<int>();
        foreach (var step in Steps[comparison])
        {
            if (step.Operation == UvlOperation.Reference
                && Names.ReferenceOf(step) is (var feature, null)
                && (tree[feature].IsNumber || tree[feature].Type == FeatureType.String))
            {
                values.Add(feature);
            }
        }

        return values;
    }

    /// <summary>An imported file's own total is that of each copy in which the file is placed.</summary>
    public int[] OwnersOf(UvlAggregate aggregate, UvlTree tree) =>
        !aggregate.IsOfSubtree ? []
        : aggregate.IsOfFile && Names.Scope.Root > 0 ? tree.OwnersOfValue(aggregate.Features[0])
        : tree[aggregate.Features[0]].Owners;
}
