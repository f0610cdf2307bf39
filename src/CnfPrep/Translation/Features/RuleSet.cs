using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>
/// Named variables and required terms: what <see cref="Rules"/> and the readers of feature models all make.
/// </summary>
internal sealed class RuleSet
{
    private readonly Dictionary<string, Literal> _variables = new(StringComparer.Ordinal);
    private readonly List<string> _names = [];
    private readonly HashSet<string> _wordNames = new(StringComparer.Ordinal);
    private readonly List<(string Name, Literal[] Bits)> _words = [];
    private readonly List<(Literal Term, Rule Rule, bool IsOfTree)> _rules = [];

    public TermGraph Graph { get; } = new();

    /// <summary>In the order in which they were added.</summary>
    public IReadOnlyList<string> Names => _names;

    public Literal? Find(string name) => _variables.TryGetValue(name, out var variable) ? variable : null;

    public Literal AddVariable(string name)
    {
        var variable = Graph.NewVariable();
        _variables.Add(name, variable);
        _names.Add(name);
        return variable;
    }

    public bool HasWord(string name) => _wordNames.Contains(name);

    public void AddWord(string name, Literal[] bits)
    {
        _wordNames.Add(name);
        _words.Add((name, bits));
    }

    public void Require(Literal term, Rule rule, bool isOfTree = false) => _rules.Add((term, rule, isOfTree));

    public CnfDocument Translate(Feature[] features, CancellationToken cancellation)
    {
        var translator = new Translator(
            Graph, _rules.Select(rule => rule.Term).Concat(_words.SelectMany(word => word.Bits)));
        var output = translator.Output;
        var spans = new RuleSpan[_rules.Count];
        for (var index = 0; index < spans.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (term, rule, isOfTree) = _rules[index];
            var first = output.Clauses.Count;
            translator.Require(term);
            spans[index] = new RuleSpan(rule, first, output.Clauses.Count, isOfTree);
        }

        var names = new NameTable { AreFeatures = features.Length > 0 };
        foreach (var name in _names)
            names.Add(new VariableName(Graph.NumberOf(_variables[name]), name));
        foreach (var (name, bits) in _words)
            names.Add(new WordName(name, Array.ConvertAll(bits, output.BitOf)));
        output.DefineHelpers(cancellation);
        return new CnfDocument(output.Clauses, output.VariableCount, names, null)
        {
            Rules = new RuleTable(spans, features),
        };
    }
}
