using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>The clause in question, and the formula without it.</summary>
internal sealed class Subject
{
    private const int LiteralsShown = 40;

    private readonly VariableMap _variables;
    private readonly VariableWords _words;

    public Subject(CnfDocument document, int[] clause, int[] witness, CancellationToken cancellation)
    {
        _words = document.Words;
        _variables = VariableMap.For(document).Widened(clause.Concat(witness).Select(Math.Abs).DefaultIfEmpty().Max());
        Clause = [.. clause.Distinct().Select(_variables.Include)];
        Witness = [.. witness.Distinct().Select(_variables.Include)];

        var loader = new ClauseLoader(_variables.Count, document.Clauses.Count, document.Clauses.LiteralCount);
        var wanted = clause.ToHashSet();
        foreach (var other in document.Clauses)
        {
            if (other.Length >= wanted.Count
                && (other.IsEmpty || wanted.Contains(other[0]))
                && wanted.SetEquals(other.ToArray()))
            {
                IsInFormula = true;
            }
            else if (other.IsEmpty)
            {
                HasEmptyClause = true;
            }
            else
            {
                loader.Add(Array.ConvertAll(other.ToArray(), _variables.ToLiteral));
            }
        }

        Formula = new WorkingFormula(
            loader, _variables, isFrozen: _ => false, new RecordStack(), proof: null, new Budget(cancellation));
    }

    public Literal[] Clause { get; }

    public Literal[] Witness { get; }

    /// <summary>The other clauses, apart from an empty one.</summary>
    public WorkingFormula Formula { get; }

    public bool IsInFormula { get; }

    public bool HasEmptyClause { get; }

    public bool IsTautology => Clause.Intersect(Clause.Select(literal => ~literal)).Any();

    /// <summary>
    /// Assumes the clause false and extends that. <paramref name="consistent"/> is false on a conflict.
    /// </summary>
    public Lookahead Falsify(Extension extension, out bool consistent)
    {
        var lookahead = new Lookahead(Formula, new Propagator(Formula.Budget), extension);
        foreach (var literal in Clause.DistinctBy(literal => literal.Variable))
            lookahead.Propagator.Assign(~literal, Watch.None);
        consistent = lookahead.AssertUnits();
        return lookahead;
    }

    public string Show(Literal literal) => _words.Describe(_variables.ToDimacs(literal));

    public string Show(ReadOnlySpan<Literal> literals)
    {
        var separator = _words.Names.Variables.Count > 0 ? ", " : " ";
        var shown = literals[..Math.Min(literals.Length, LiteralsShown)].ToArray().Select(Show);
        return $"({string.Join(separator, shown)}{(literals.Length > LiteralsShown ? " ..." : "")})";
    }

    public string Show(ClauseRef clause) => Show(Formula[clause]);
}
