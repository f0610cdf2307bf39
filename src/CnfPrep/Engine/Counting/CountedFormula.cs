using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

internal enum VariableRole : byte
{
    /// <summary>Outside the projection: some value must fit, and it does not matter how many do.</summary>
    Hidden,

    Counted,

    /// <summary>Counted, and noted in the graph, so that a later count can assume it.</summary>
    Askable,
}

/// <summary>The clauses as the counter walks them. Learned clauses are never among them.</summary>
internal sealed class CountedFormula
{
    private readonly int[] _neighbourStarts;
    private readonly int[] _neighbours;

    public CountedFormula(FixedClauses clauses, VariableRole[] roles)
    {
        Clauses = clauses;
        Roles = roles;
        _neighbourStarts = new int[roles.Length + 1];
        var neighbours = new FlatList<int>();
        for (var variable = 0; variable < roles.Length; variable++)
        {
            AddNeighbours(Literal.Positive(variable));
            AddNeighbours(~Literal.Positive(variable));
            _neighbourStarts[variable + 1] = neighbours.Count;
        }

        _neighbours = neighbours.Span.ToArray();

        void AddNeighbours(Literal literal)
        {
            foreach (var clause in clauses.Holding(literal))
            {
                if (clauses[clause] is [var first, var second]
                    && Math.Max(first.Variable, second.Variable) == literal.Variable)
                {
                    neighbours.Add(Math.Min(first.Variable, second.Variable));
                }
            }
        }
    }

    public FixedClauses Clauses { get; }

    public VariableRole[] Roles { get; }

    /// <summary>For each literal, what a model that has it is multiplied by; or null if all count once.</summary>
    public BigInteger[]? Weights { get; init; }

    public int VariableCount => Roles.Length;

    /// <summary>The lower variables that share a binary clause with one.</summary>
    public ReadOnlySpan<int> LowerNeighboursOf(int variable) =>
        _neighbours.AsSpan(_neighbourStarts[variable].._neighbourStarts[variable + 1]);
}
