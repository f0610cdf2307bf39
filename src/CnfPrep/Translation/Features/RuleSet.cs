using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>Required terms with their rules, in their order, and their translation into clauses.</summary>
internal sealed class RuleSet(TermGraph graph, int expectedRules)
{
    private readonly List<(Literal Term, RuleSpan Span)> _rules = new(expectedRules);

    /// <summary>Returns the rule's index.</summary>
    public int Require(Literal term, Rule rule, bool isOfTree = false, RuleGrounds? grounds = null)
    {
        _rules.Add((term, new RuleSpan(rule, 0, 0, isOfTree) { Grounds = grounds }));
        return _rules.Count - 1;
    }

    /// <param name="names">Takes the names of the words.</param>
    /// <param name="words">Terms that answers show as binary numbers.</param>
    /// <param name="cancellation">Stops the work.</param>
    public CnfDocument Translate(
        NameTable names, IReadOnlyDictionary<string, Literal[]> words, CancellationToken cancellation)
    {
        var roots = _rules.Select(rule => rule.Term).Concat(words.Values.SelectMany(bits => bits));
        var translator = new Translator(graph, roots);
        var output = translator.Output;
        var spans = new RuleSpan[_rules.Count];
        for (var index = 0; index < spans.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var first = output.Clauses.Count;
            translator.Require(_rules[index].Term);
            spans[index] = _rules[index].Span with { First = first, End = output.Clauses.Count };
        }

        foreach (var (name, bits) in words)
            names.Add(new WordName(name, Array.ConvertAll(bits, output.BitOf)));
        var helpers = output.DefineHelpers(cancellation);
        return new CnfDocument(output.Clauses, output.VariableCount, names, null)
        {
            Rules = new RuleTable(spans, helpers.Start == helpers.End ? null : helpers),
        };
    }
}
