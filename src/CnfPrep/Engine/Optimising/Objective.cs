using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>A literal with what it costs when it is true.</summary>
internal readonly record struct Cost(Literal Literal, Int128 Weight)
{
    /// <summary>A sum that fits a search. Variables that are new are added to the map.</summary>
    public static Cost[] Of(LinearForm sum, VariableMap variables) =>
        [.. sum.Literals.Zip(sum.Weights, (literal, weight) => new Cost(variables.Include(literal), (Int128)weight))];

    /// <param name="costs">What is added up.</param>
    /// <param name="model">Whether each literal is true.</param>
    public static Int128 TotalOf(Cost[] costs, ReadOnlySpan<bool> model)
    {
        var total = Int128.Zero;
        foreach (var (literal, weight) in costs)
            total += model[literal.Code] ? weight : 0;
        return total;
    }
}

/// <summary>
/// An objective as core-guided search rewrites it: a lower bound, and costs on top of that. Each step keeps the cost of
/// every model, given that the helpers are as false as they can be.
/// </summary>
internal sealed class Objective(IncrementalSolver solver)
{
    private readonly List<Literal> _literals = [];
    private readonly FlatList<Int128> _weights = new();
    private readonly BitSet _isListed = new();
    private readonly Dictionary<Literal, (Totalizer Totalizer, int Count)> _counts = [];

    // Cores whose weight is in the bound already, and whose further true literals do not cost yet.
    private readonly List<(Literal[] Core, Int128 Weight)> _waiting = [];

    public Int128 LowerBound { get; private set; }

    public bool HasWaitingCores => _waiting.Count > 0;

    /// <summary>Those that cost something, oldest first.</summary>
    public IEnumerable<Literal> Literals => _literals.Where(literal => this[literal] > 0);

    public Int128 this[Literal literal] => literal.Code < _weights.Count ? _weights[literal.Code] : 0;

    /// <summary>The weight may be negative, and either sign of a variable may cost already.</summary>
    public void Add(Literal literal, Int128 weight)
    {
        _weights.GrowTo((literal.Code | 1) + 1);
        _isListed.EnsureCapacity(literal.Code | 1);
        var ifTrue = this[literal] + weight;
        var ifFalse = this[~literal];
        var either = Int128.Min(ifTrue, ifFalse);
        LowerBound += either;
        _weights[literal.Code] = ifTrue - either;
        _weights[(~literal).Code] = ifFalse - either;

        var costly = ifTrue > ifFalse ? literal : ~literal;
        if (_isListed[costly.Code])
            return;
        _isListed.Add(costly.Code);
        _literals.Add(costly);
    }

    /// <summary>
    /// One of the literals is true in every model, so the least of their weights moves into the bound. The rest is left
    /// to <see cref="RelaxWaitingCores"/>, since cores that are found without it are smaller (Berg and Järvisalo,
    /// 2017).
    /// </summary>
    public void TakeCore(Literal[] core)
    {
        var weight = core.Min(literal => this[literal]);
        LowerBound += weight;
        foreach (var literal in core)
            _weights[literal.Code] -= weight;
        _waiting.Add((core, weight));
    }

    /// <summary>Has each core cost its weight again when a second literal is true, and later a third.</summary>
    /// <param name="isForced">Whether a short search shows that a literal is true in every model.</param>
    public void RelaxWaitingCores(Func<Literal, bool> isForced)
    {
        foreach (var (core, weight) in _waiting)
        {
            if (core.Length == 1)
                solver.AddClause(core);
            foreach (var literal in core)
            {
                if (_counts.TryGetValue(literal, out var counted))
                    CostFrom(counted.Totalizer, counted.Count + 1, weight);
            }

            var totalizer = new Totalizer(solver, core);
            var count = 2;
            for (; count <= totalizer.Size && isForced(totalizer.AtLeast(count)); count++)
            {
                solver.AddClause([totalizer.AtLeast(count)]);
                LowerBound += weight;
            }

            CostFrom(totalizer, count, weight);
        }

        _waiting.Clear();
    }

    /// <summary>
    /// At most one of the literals is false. So all but the heaviest weight is paid, and more only as the heavier ones
    /// are true together.
    /// </summary>
    public void TakeClique(IEnumerable<Literal> clique)
    {
        Cost[] costs =
            [.. clique.Select(literal => new Cost(literal, this[literal])).OrderByDescending(cost => cost.Weight)];
        var allSoFar = costs[0].Literal;
        foreach (var (index, (literal, weight)) in costs.Index())
        {
            _weights[literal.Code] = 0;
            if (index > 0)
            {
                LowerBound += weight;
                var both = solver.NewFrozenHelper();
                solver.AddClause([~allSoFar, ~literal, both]);
                allSoFar = both;
            }

            Add(allSoFar, weight - (index + 1 < costs.Length ? costs[index + 1].Weight : 0));
        }
    }

    /// <summary>Makes false for good each literal that alone would take the cost past a bound.</summary>
    public void Harden(Int128 upperBound)
    {
        foreach (var literal in Literals.Where(literal => LowerBound + this[literal] > upperBound).ToList())
        {
            solver.AddClause([~literal]);
            _weights[literal.Code] = 0;
        }
    }

    private void CostFrom(Totalizer totalizer, int count, Int128 weight)
    {
        if (count > totalizer.Size)
            return;
        _counts[totalizer.AtLeast(count)] = (totalizer, count);
        Add(totalizer.AtLeast(count), weight);
    }
}
