using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>A rulebook's clauses in a solver's numbers, with further clauses that always hold.</summary>
internal sealed class RuleClauses
{
    public const int NoRule = -1;

    private readonly int[] _rules;

    public RuleClauses(Rulebook rulebook, ClauseList given)
    {
        Spans = rulebook.Table.Spans;
        var variables = VariableMap.For(new CnfDocument(rulebook.Clauses, 0, new NameTable(), null));
        variables.Include(given);
        var literals = new FlatList<Literal>();
        foreach (var clauses in (ClauseList[])[rulebook.Clauses, given])
        {
            foreach (var clause in clauses)
            {
                literals.Clear();
                foreach (var literal in clause)
                    literals.Add(variables.ToLiteral(literal));
                Clauses.Add(literals.Span);
            }
        }

        VariableCount = variables.Count;

        _rules = new int[Clauses.Count];
        Array.Fill(_rules, NoRule);
        foreach (var (rule, span) in Spans.Index())
            _rules.AsSpan(span.First..span.End).Fill(rule);
    }

    public FixedClauses Clauses { get; } = new();

    public RuleSpan[] Spans { get; }

    public int VariableCount { get; }

    public static ClauseList Units(int[] literals)
    {
        var units = new ClauseList();
        foreach (var literal in literals)
            units.Add([literal]);
        return units;
    }

    /// <summary>An index into <see cref="Spans"/>, or <see cref="NoRule"/>.</summary>
    public int RuleOf(int clause) => _rules[clause];

    /// <summary>A new variable for a rule, which switches it on.</summary>
    public Literal SelectorOf(int rule) => Literal.Positive(VariableCount + rule);

    /// <summary>
    /// Hands over each clause that always holds, and those of the included rules with their selectors at the end.
    /// </summary>
    public void ForEachClause(Func<int, bool> isIncluded, Action<int, ReadOnlySpan<Literal>> visit)
    {
        var literals = new FlatList<Literal>();
        for (var clause = 0; clause < Clauses.Count; clause++)
        {
            var rule = _rules[clause];
            if (rule != NoRule && !isIncluded(rule))
                continue;
            literals.Clear();
            literals.AddRange(Clauses[clause]);
            if (rule != NoRule)
                literals.Add(~SelectorOf(rule));
            visit(rule, literals.Span);
        }
    }
}
