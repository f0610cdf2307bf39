using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Two versions in the numbers of the first. A product of the first is one of the second if the demands hold for some
/// values of the open variables. All other variables of the second follow from the product by the given clauses.
/// </summary>
internal sealed class JointFormula
{
    private readonly int[] _numbers;
    private readonly ValueLinks _links;
    private int _lastVariable;

    public JointFormula(ModelVersion first, ModelVersion second, CancellationToken cancellation)
    {
        Concrete = first.ConcreteBeside(second);
        Given = first.Formula.Clauses.Copy();
        _lastVariable = first.Formula.VariableCount;
        _numbers = new int[second.Formula.VariableCount + 1];
        _links = new ValueLinks(() => ++_lastVariable);

        var concrete = second.ConcreteBeside(first);
        var compared = concrete.Nodes.Select(node => node.Variable).ToHashSet();
        foreach (var (name, node) in second.Features.Where(entry => compared.Contains(entry.Value.Variable)))
            Share(node, first.Match(name, node));
        Define(concrete);
        TakeClauses(second.Formula, concrete);

        var own = Concrete.Nodes.Select(node => node.Variable).ToHashSet();
        var ownFeatures = first.Features.Where(entry => own.Contains(entry.Value.Variable));
        Lacked = [.. ownFeatures.Where(at => second.Match(at.Key, at.Value) is null).Select(at => at.Value)];
        foreach (var fits in _links.Fits)
            Demands.Add([fits]);
        Given.AddAll(_links.ClausesOf(_lastVariable, cancellation));
        _lastVariable = Math.Max(_lastVariable, Given.MaxVariable);
    }

    /// <summary>Those of the first version.</summary>
    public ConcreteFeatures Concrete { get; }

    /// <summary>The first version's clauses, and definitions.</summary>
    public ClauseList Given { get; }

    /// <summary>The second version's rules.</summary>
    public ClauseList Demands { get; } = new();

    /// <summary>The concrete features that the second version lacks. It demands that none is chosen.</summary>
    public FeatureNode[] Lacked { get; }

    /// <summary>Those of the second version that a product does not decide. They are in no given clause.</summary>
    public HashSet<int> Open { get; } = [];

    public int VariableCount => _lastVariable;

    public List<(int Variable, FeatureNode Feature, string Text)> Texts => _links.Texts;

    /// <summary>A literal of the second version in these numbers.</summary>
    public int Moved(int literal)
    {
        ref var number = ref _numbers[Math.Abs(literal)];
        if (number == 0)
            number = ++_lastVariable;
        return Math.Sign(literal) * number;
    }

    private void Share(FeatureNode node, FeatureNode? own)
    {
        var digits = node.Code?.Variables ?? [];
        if (own is null)
        {
            foreach (var variable in digits.Prepend(node.Variable))
                Given.Add([Moved(-variable)]);
            return;
        }

        _numbers[node.Variable] = own.Variable;
        if (!ValueLinks.AreAlike(own.Code, node.Code))
        {
            _links.Link(own, node.Code!.Renumbered(variable => Moved(variable)));
            return;
        }

        foreach (var (digit, ownDigit) in digits.Zip(own.Code?.Variables ?? []))
            _numbers[digit] = ownDigit;
    }

    private void Define(ConcreteFeatures concrete)
    {
        foreach (var (variable, sources) in concrete.Defined)
        {
            var defined = Moved(variable);
            Given.Add(sources is null ? [defined] : [-defined, .. sources.Select(Moved)]);
            foreach (var source in sources ?? [])
                Given.Add([defined, Moved(-source)]);
        }
    }

    /// <summary>
    /// A helper's definition is given, unless it is tied to an open variable through other definitions.
    /// </summary>
    private void TakeClauses(CnfDocument formula, ConcreteFeatures concrete)
    {
        var helpers = formula.Rules?.Helpers;
        var isOpen = new bool[_numbers.Length];
        for (var variable = 1; variable < isOpen.Length; variable++)
            isOpen[variable] = _numbers[variable] == 0 && helpers?.IsHelper(variable) != true;
        for (var hasGrown = !concrete.DecideAll; hasGrown;)
            hasGrown = SpreadToHelpers(formula, isOpen);

        var index = 0;
        foreach (var clause in formula.Clauses)
        {
            var literals = clause.ToArray();
            var isGiven = helpers?.IsDefinition(index++) == true && !Array.Exists(literals, at => isOpen[Math.Abs(at)]);
            (isGiven ? Given : Demands).Add(Array.ConvertAll(literals, Moved));
        }

        Open.UnionWith(Enumerable.Range(1, isOpen.Length - 1).Where(variable => isOpen[variable]).Select(Moved));
    }

    private static bool SpreadToHelpers(CnfDocument formula, bool[] isOpen)
    {
        var helpers = formula.Rules?.Helpers;
        var hasGrown = false;
        var index = 0;
        foreach (var clause in formula.Clauses)
        {
            if (helpers?.IsDefinition(index++) != true || !Array.Exists(clause.ToArray(), at => isOpen[Math.Abs(at)]))
                continue;
            foreach (var literal in clause)
            {
                hasGrown |= helpers.IsHelper(Math.Abs(literal)) && !isOpen[Math.Abs(literal)];
                isOpen[Math.Abs(literal)] |= helpers.IsHelper(Math.Abs(literal));
            }
        }

        return hasGrown;
    }
}
