using CnfPrep.Formulas;
using CnfPrep.Translation;

namespace CnfPrep.Formats;

/// <summary>
/// Says that a constraint holds for each combination of copies, without listing the combinations. It is evaluated once,
/// on placeholders. Giving those values in the tree's order leaves few different remainders at each point. So "some
/// choice of the later copies breaks this remainder" is one term for each remainder and copy, and features that are
/// side by side add to the size where their combinations multiply.
/// </summary>
internal sealed class CopyQuantifier(UvlTree tree, FeatureModel model, UvlCopies copies, UvlStatement statement)
{
    private readonly List<Placeholder> _placeholders = [];

    // For each placeholder: what each remainder before it becomes when it is true, and when it is false.
    private readonly List<(int IfTrue, int IfFalse)[]> _successors = [];

    private TermGraph Graph => model.Graph;

    /// <summary>
    /// A total of one copy, and a pair of strings, have no placeholders that would serve for every copy.
    /// </summary>
    public static bool CanTake(UvlStatement statement, UvlTree tree) =>
        statement.Values.Count(value => tree[value].Type == FeatureType.String) < 2
        && !statement.Steps.ToArray().Any(
            step => step.IsAggregate && statement.OwnersOf(statement.Names.AggregateOf(step), tree).Length > 0);

    public Condition ForAllCopies()
    {
        foreach (var owner in statement.Owners)
            copies.Selected[owner] = 0;
        var general = new UvlEvaluator(tree, model, copies, new FeatureTerms(model, TermOf)).Evaluate(statement);

        // A copy has to exist for the constraint to apply, even if nothing in it turned out to matter.
        foreach (var copy in statement.Owners.Select(copies.HolderOf))
        {
            if (!_placeholders.Exists(held => held.Owners.Contains(copies.DeclarationOf(copy))))
                TermOf(copy, model.Features[copy].Variable);
        }

        _placeholders.Sort(
            (first, second) => (first.Feature, first.Position).CompareTo((second.Feature, second.Position)));

        Literal[] remainders = [general.Term];
        foreach (var placeholder in _placeholders)
            remainders = Split(remainders, placeholder.Term);
        var isBroken = Broken(0, _placeholders.Count, depth: 0, Array.ConvertAll(remainders, remainder => ~remainder));
        return general with { Term = ~isBroken[0] };
    }

    private static int[] VariablesOf(FeatureNode feature) =>
        [feature.Variable, .. feature.Code is CopiesCode code ? code.Copies : feature.Code?.Variables.Reverse() ?? []];

    private Literal TermOf(int feature, int variable)
    {
        var declared = copies.DeclarationOf(feature);
        var owners = model.Features[feature].Copy > 0 ? tree.OwnersOfValue(declared) : tree[declared].Owners;
        if (owners.Length == 0)
            return model.TermOfVariable(variable);
        var position = Array.IndexOf(VariablesOf(model.Features[feature]), variable);
        if (_placeholders.Find(held => (held.Feature, held.Position) == (feature, position)) is not { } placeholder)
            _placeholders.Add(placeholder = new Placeholder(feature, position, owners, Graph.NewPlaceholder()));
        return placeholder.Term;
    }

    private Literal[] Split(Literal[] remainders, Literal placeholder)
    {
        var next = new OrderedDictionary<Literal, int>();
        var whenTrue = new Cofactor(Graph, placeholder, true);
        var whenFalse = new Cofactor(Graph, placeholder, false);
        _successors.Add([.. remainders.Select(term => (IndexOf(whenTrue.Of(term)), IndexOf(whenFalse.Of(term))))]);
        model.Calculator.Spend(whenTrue.Steps + whenFalse.Steps);
        return [.. next.Keys];

        int IndexOf(Literal remainder) => next.TryAdd(remainder, next.Count) ? next.Count - 1 : next[remainder];
    }

    /// <summary>
    /// For each remainder before some placeholders, whether it can be broken; from the same for those after them. They
    /// share so many owners, whose copies are selected.
    /// </summary>
    private Literal[] Broken(int first, int end, int depth, Literal[] after)
    {
        while (end > first)
        {
            var last = _placeholders[end - 1];
            var start = last.Owners.Length == depth
                ? end - 1
                : _placeholders.FindIndex(first, held => held.Owners.Contains(last.Owners[depth]));
            after = last.Owners.Length == depth ? Decided(start, after) : InSomeCopy(start, end, depth, after);
            end = start;
        }

        return after;
    }

    private Literal[] Decided(int index, Literal[] after)
    {
        var (sample, position, _, _) = _placeholders[index];
        var declared = copies.DeclarationOf(sample);
        var feature = model.Features[sample].Copy > 0 ? copies.HolderOf(declared) : copies.InstanceOf(declared);
        var term = model.TermOfVariable(VariablesOf(model.Features[feature])[position]);
        model.Calculator.Spend(_successors[index].Length);
        return Array.ConvertAll(
            _successors[index], next => Graph.Choice(term, after[next.IfTrue], after[next.IfFalse]));
    }

    private Literal[] InSomeCopy(int first, int end, int depth, Literal[] after)
    {
        var owner = _placeholders[first].Owners[depth];
        var ways = Array.ConvertAll(_successors[first], _ => new Literal[copies.CountOf(owner)]);
        for (var copy = 0; copy < copies.CountOf(owner); copy++)
        {
            copies.Selected[owner] = copy;
            var exists = model.TermOf(copies.HolderOf(owner));
            foreach (var (remainder, isBroken) in Broken(first, end, depth + 1, after).Index())
                ways[remainder][copy] = Graph.And(exists, isBroken);
        }

        return Array.ConvertAll(ways, terms => Graph.Or(terms));
    }

    /// <summary>It stands for one variable of a feature in the first copies, and for that of each other copy.</summary>
    private sealed record Placeholder(int Feature, int Position, int[] Owners, Literal Term);
}
