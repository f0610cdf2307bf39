using System.Numerics;
using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// Counts exactly: a component's count is the sum over a variable's two values, and a branch's the product over its
/// parts. A learned clause follows from the whole formula, not from one component. So while another component has no
/// model, it may make this one's count too low. That other one makes the enclosing branch 0, and all that was cached
/// within it then goes.
/// </summary>
internal sealed class ModelCounter
{
    private readonly CountedFormula _formula;
    private readonly Budget _budget;
    private readonly Propagator _propagator;
    private readonly CounterLearning _learning;
    private readonly ComponentStack _components;
    private readonly ComponentCache _cache;
    private readonly GraphRecorder _graph;
    private readonly double[] _order;
    private readonly List<Frame> _frames = [];
    private int _depth;

    public ModelCounter(CountedFormula formula, GraphRecorder graph, long cacheBytes, Budget budget)
    {
        _formula = formula;
        _graph = graph;
        _budget = budget;
        _propagator = new Propagator(budget);
        _learning = new CounterLearning(_propagator, formula.VariableCount);
        _components = new ComponentStack(formula, _propagator, budget);
        _cache = new ComponentCache(cacheBytes);
        _order = BranchOrder.Scores(formula, budget);
    }

    public long Decisions { get; private set; }

    /// <summary>Null if the budget runs out.</summary>
    public BigInteger? Count()
    {
        OpenBranch(Push(_components[0], Literal.None), isConsistent: TryLoad());
        while (!_budget.IsExhausted)
        {
            var frame = _frames[_depth - 1];
            if (!frame.Product.IsZero && frame.NextPart < _components.Count)
            {
                Enter(frame, _components[frame.NextPart++]);
                continue;
            }

            CloseBranch(frame);
            if (frame.HasOtherBranch && (frame.IsCounted || frame.Sum.IsZero))
            {
                frame.HasOtherBranch = false;
                Decide(frame, ~frame.Decision);
                continue;
            }

            var counted = new Counted(frame.Sum, _graph.CloseNode(frame.GraphStart, frame.Sum));
            if (--_depth == 0)
                return counted.Models;
            _cache.Close(counted);
            Multiply(_frames[_depth - 1], counted);
        }

        return null;
    }

    private bool TryLoad()
    {
        for (var index = 0; index < _formula.Clauses.Count; index++)
        {
            var clause = _formula.Clauses[index];
            if (clause.Length > 1)
                _propagator.Attach(clause, ClauseTag.Given);
            else if (clause.IsEmpty || _propagator.IsFalse(clause[0]))
                return false;
            else if (!_propagator.IsTrue(clause[0]))
                _propagator.Assign(clause[0], Watch.None);
        }

        return _propagator.Propagate(default(EveryClause));
    }

    private void Enter(Frame parent, Component part)
    {
        if (_cache.TryFind(_components.VariablesOf(part), _components.ClausesOf(part), out var counted))
        {
            Multiply(parent, counted);
            return;
        }

        _learning.ReduceIfDue();
        var decision = ChooseIn(part);
        Decide(Push(part, decision), decision);
    }

    private void Multiply(Frame frame, Counted part)
    {
        frame.Product *= part.Models;
        _graph.Add(GraphItem.Part(part.Node));
    }

    // Hidden variables come last. With only those left, the count is 1 or 0.
    private Literal ChooseIn(Component component)
    {
        const double Counted = 1e12;
        var roles = _formula.Roles;
        var occurrences = _components.Occurrences;
        var activities = _learning.Activities;
        var best = 0;
        var bestScore = -1.0;
        foreach (var variable in _components.VariablesOf(component))
        {
            var score = (roles[variable] == VariableRole.Hidden ? 0 : Counted)
                + _order[variable]
                + occurrences[variable]
                + activities[variable];
            if (score > bestScore)
            {
                best = variable;
                bestScore = score;
            }
        }

        return ~Literal.Positive(best);
    }

    private Frame Push(Component component, Literal decision)
    {
        if (_depth == _frames.Count)
            _frames.Add(new Frame());
        var frame = _frames[_depth++];
        frame.Component = component;
        frame.Decision = decision;
        frame.HasOtherBranch = !decision.IsNone;
        frame.IsCounted = !decision.IsNone && _formula.Roles[decision.Variable] != VariableRole.Hidden;
        frame.Lesson = (Literal.None, Watch.None);
        frame.Sum = BigInteger.Zero;
        frame.GraphStart = _graph.OpenLength;
        return frame;
    }

    private void Decide(Frame frame, Literal decision)
    {
        Decisions++;
        _propagator.Decide(decision);
        if (frame.Lesson is ({ IsNone: false } implied, var reason) && !_propagator.IsAssigned(implied))
            _propagator.Assign(implied, reason);
        var isConsistent = _propagator.Propagate(default(EveryClause));
        if (!isConsistent)
            frame.Lesson = _learning.Learn();
        OpenBranch(frame, isConsistent);
    }

    private void OpenBranch(Frame frame, bool isConsistent)
    {
        frame.FirstPart = frame.NextPart = _components.Count;
        frame.Marks = (_cache.Next, _graph.OpenLength, _graph.NodeCount);
        frame.Product = isConsistent ? BigInteger.One : BigInteger.Zero;
        frame.Free = frame.ListedFree = 0;
        if (!isConsistent)
            return;

        _components.Split(frame.Component);
        if (_formula.Weights is { } weights)
        {
            frame.Product = WeightOf(frame.Component, weights);
            return;
        }

        foreach (var variable in _components.Free)
            frame.Free += _formula.Roles[variable] == VariableRole.Hidden ? 0 : 1;
        if (_graph.Graph is not null)
            Record(frame);
    }

    /// <summary>That of the variables which a branch has set or left free.</summary>
    private BigInteger WeightOf(Component component, BigInteger[] weights)
    {
        var product = BigInteger.One;
        foreach (var variable in _components.VariablesOf(component))
        {
            var literal = Literal.Positive(variable);
            if (_propagator.IsAssigned(literal))
                product *= weights[literal.NegatedIf(_propagator.IsFalse(literal)).Code];
        }

        foreach (var variable in _components.Free)
        {
            if (_formula.Roles[variable] != VariableRole.Hidden)
                product *= weights[2 * variable] + weights[(2 * variable) + 1];
        }

        return product;
    }

    private void Record(Frame frame)
    {
        foreach (var variable in _components.VariablesOf(frame.Component))
        {
            var literal = Literal.Positive(variable);
            if (_propagator.IsAssigned(literal) && _formula.Roles[variable] == VariableRole.Askable)
                _graph.Add(GraphItem.Of(literal.NegatedIf(_propagator.IsFalse(literal))));
        }

        foreach (var variable in _components.Free)
        {
            if (_formula.Roles[variable] != VariableRole.Askable)
                continue;
            _graph.Add(GraphItem.Of(ItemKind.Free, variable));
            frame.ListedFree++;
        }
    }

    private void CloseBranch(Frame frame)
    {
        _components.Truncate(frame.FirstPart);
        _propagator.Backtrack(Math.Max(0, _depth - 2));
        if (frame.Product.IsZero)
        {
            _cache.Truncate(frame.Marks.Cache);
            _graph.DropBranch(frame.Marks.OpenLength, frame.Marks.NodeCount);
            return;
        }

        frame.Sum += frame.Product << frame.Free;
        _graph.Add(GraphItem.End(frame.Free - frame.ListedFree));
    }

    /// <summary>
    /// A component that is being counted, and its branch that is open. The whole formula has one branch and no
    /// decision.
    /// </summary>
    private sealed class Frame
    {
        public Component Component { get; set; }

        public Literal Decision { get; set; }

        public bool IsCounted { get; set; }

        public bool HasOtherBranch { get; set; }

        /// <summary>What a conflict in the first branch implies for the second.</summary>
        public (Literal Implied, Watch Reason) Lesson { get; set; }

        public BigInteger Sum { get; set; }

        public int GraphStart { get; set; }

        public BigInteger Product { get; set; }

        public int Free { get; set; }

        public int ListedFree { get; set; }

        public int FirstPart { get; set; }

        public int NextPart { get; set; }

        /// <summary>Where the cache and the graph stood when the branch was opened.</summary>
        public (long Cache, int OpenLength, int NodeCount) Marks { get; set; }
    }
}
