using CnfPrep.Formulas;
using CnfPrep.Translation;

namespace CnfPrep.Formats;

/// <summary>Gives a composed UVL tree its meaning: its copies, then its values, and then its constraints.</summary>
internal sealed class UvlReader
{
    // Up to this many combinations of copies are written out, which gives the plainest clauses.
    private const int MaxListedCombinations = 200;

    private readonly UvlTree _tree;
    private readonly FeatureModel _model = new();
    private readonly UvlCopies _copies;
    private readonly UvlEvaluator _evaluator;
    private readonly List<string> _named = [];

    // For each feature, the last statement that has named it, from 1.
    private readonly int[] _lastNamers;
    private int _statements;

    private UvlReader(UvlTree tree)
    {
        _tree = tree;
        _lastNamers = new int[tree.Features.Count];
        _copies = new UvlCopies(tree, _model);
        _evaluator = new UvlEvaluator(tree, _model, _copies, new FeatureTerms(_model));
    }

    public static FeatureModel Read(
        UvlTree tree, AttributeTable? table, List<Diagnostic> warnings, CancellationToken cancellation)
    {
        var given = table?.For(tree.Features.Select(feature => (feature.Name, feature.Attributes))) ?? [];
        foreach (var (name, attributes) in given)
            tree[tree.Find(name)!.Value].Attributes = tree[tree.Find(name)!.Value].Attributes.With(attributes);

        var sums = new SumCheck(tree);
        var statements = tree.Scopes.SelectMany(scope =>
        {
            var names = new UvlNames(tree, scope, sums, warnings);
            return scope.File.Constraints.Select(constraint => new UvlStatement(tree, names, constraint));
        });

        // Only ranges need all statements at once, and keeping them is dear in a large Boolean model.
        if (!tree.IsBoolean)
            statements = statements.ToList();
        var reader = new UvlReader(tree);
        reader._model.ExpectConstraints(tree.Scopes.Sum(scope => scope.File.Constraints.Count));
        reader._copies.AddAll(cancellation);
        var rangeRules = tree.IsBoolean
            ? []
            : new UvlValues(tree, reader._model, reader._copies).GiveAll([.. statements]);
        foreach (var statement in statements)
        {
            cancellation.ThrowIfCancellationRequested();
            reader.Constrain(statement, rangeRules.Count > 0 && rangeRules.Contains(statement.ToRule([])));
        }

        warnings.AddRange(sums.Warnings);
        return reader._model;
    }

    private void Constrain(UvlStatement statement, bool givesRange)
    {
        try
        {
            var condition = statement.Owners.Length == 0 ? _evaluator.Evaluate(statement) : ForEachCopy(statement);
            _model.Constrain(condition, statement.ToRule(FeaturesIn(statement)), givesRange);
        }
        catch (CnfException fault) when (fault.Diagnostic.Line == 0)
        {
            throw statement.Place.Placed(fault);
        }
    }

    private Condition ForEachCopy(UvlStatement statement)
    {
        var combinations = statement.Owners.Aggregate(1.0, (product, owner) => product * _copies.CountOf(owner));
        if (combinations > MaxListedCombinations && CopyQuantifier.CanTake(statement, _tree))
            return new CopyQuantifier(_tree, _model, _copies, statement).ForAllCopies();

        _model.Calculator.Spend(long.CreateSaturating(Math.Min(combinations * statement.Steps.Length, 1e15)));
        var instances = new List<Condition>();
        for (var combination = 0; combination < combinations; combination++)
            instances.Add(Evaluate(statement, combination));
        return new Condition(
            _model.Graph.And([.. instances.Select(instance => instance.Term)]),
            new Mentions([.. instances.SelectMany(instance => instance.Mentions.Items).Distinct()]));
    }

    private Condition Evaluate(UvlStatement statement, int combination)
    {
        foreach (var owner in statement.Owners)
            (combination, _copies.Selected[owner]) = Math.DivRem(combination, _copies.CountOf(owner));
        var exist = _model.Graph.And([.. statement.Owners.Select(_copies.HolderOf).Select(_model.TermOf)]);
        var condition = _evaluator.Evaluate(statement);
        return condition with { Term = _model.Graph.Implies(exist, condition.Term) };
    }

    /// <summary>A feature inside copies is named once for each.</summary>
    private string[] FeaturesIn(UvlStatement statement)
    {
        _named.Clear();
        _statements++;
        foreach (var step in statement.Steps)
        {
            if (step.Operation == UvlOperation.Reference)
                Name(statement.Names.ReferenceOf(step).Feature);
            else if (step.IsAggregate && statement.Names.AggregateOf(step) is { IsOfFile: false } aggregate)
                Array.ForEach(aggregate.Features, Name);
        }

        return [.. _named];
    }

    private void Name(int declared)
    {
        if (_lastNamers[declared] == _statements)
            return;
        _lastNamers[declared] = _statements;
        var instances = _copies.InstancesOf(declared);
        for (var index = 0; index < instances.Count; index++)
            _named.Add(_model.Features[instances[index]].Name);
    }
}
