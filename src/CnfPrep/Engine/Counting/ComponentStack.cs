using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Open variables that clauses connect. Its variables and then its long clauses lie in ascending order in the stack's
/// list.
/// </summary>
internal readonly record struct Component(int Start, int VariableCount, int ClauseCount);

/// <summary>
/// Splits what is left of a component into parts that share no variable, whose counts therefore multiply.
/// </summary>
internal sealed class ComponentStack
{
    private readonly CountedFormula _formula;
    private readonly Propagator _propagator;
    private readonly Budget _budget;
    private readonly FlatList<Component> _components = new();

    // A clause is listed as twice its number, plus 1 if it has lost a literal.
    private readonly FlatList<int> _members = new();

    private readonly int[] _leaders;
    private readonly int[] _parts;
    private readonly FlatList<int> _open = new();
    private readonly FlatList<(int Entry, int Variable)> _openClauses = new();
    private readonly FlatList<(int NextVariable, int NextClause)> _cursors = new();

    /// <summary>Begins with the whole formula as one component.</summary>
    public ComponentStack(CountedFormula formula, Propagator propagator, Budget budget)
    {
        _formula = formula;
        _propagator = propagator;
        _budget = budget;
        _leaders = new int[formula.VariableCount];
        _parts = new int[formula.VariableCount];
        Occurrences = new int[formula.VariableCount];
        for (var variable = 0; variable < formula.VariableCount; variable++)
            _members.Add(variable);
        for (var clause = 0; clause < formula.Clauses.Count; clause++)
        {
            if (formula.Clauses[clause].Length > 2)
                _members.Add(2 * clause);
        }

        _components.Add(new Component(0, formula.VariableCount, _members.Count - formula.VariableCount));
    }

    public int Count => _components.Count;

    /// <summary>For each variable, its open clauses when it was last split off.</summary>
    public int[] Occurrences { get; }

    /// <summary>The variables that the last split found in no open clause.</summary>
    public FlatList<int> Free { get; } = new();

    public Component this[int index] => _components[index];

    public Span<int> VariablesOf(Component component) => _members.Slice(component.Start, component.VariableCount);

    public Span<int> ClausesOf(Component component) =>
        _members.Slice(component.Start + component.VariableCount, component.ClauseCount);

    public void Truncate(int count)
    {
        if (count < _components.Count)
            _members.Truncate(_components[count].Start);
        _components.Truncate(count);
    }

    /// <summary>Pushes the parts of a component under the present assignment.</summary>
    public void Split(Component component)
    {
        _budget.Spend(2 + ((component.VariableCount + component.ClauseCount) >> 1));
        JoinByBinaryClauses(component);
        JoinByLongClauses(component);
        MeasureParts();
        FillParts();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LeaderOf(int variable, FlatView<int> leaders)
    {
        while (leaders[variable] != variable)
            variable = leaders[variable] = leaders[leaders[variable]];
        return variable;
    }

    // The lowest variable leads, so a leader comes before its followers in every list.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Join(int leader, int variable, FlatView<int> leaders)
    {
        var other = LeaderOf(variable, leaders);
        return leaders[Math.Max(leader, other)] = Math.Min(leader, other);
    }

    private void JoinByBinaryClauses(Component component)
    {
        FlatView<sbyte> values = _propagator.Values;
        FlatView<int> leaders = _leaders.AsSpan();
        FlatView<int> occurrences = Occurrences.AsSpan();
        _open.Clear();
        foreach (var variable in VariablesOf(component))
        {
            if (values[2 * variable] != 0)
                continue;
            _open.Add(variable);
            var leader = leaders[variable] = variable;
            var count = 0;
            foreach (var neighbour in _formula.LowerNeighboursOf(variable))
            {
                if (values[2 * neighbour] != 0)
                    continue;
                count++;
                occurrences[neighbour]++;
                leader = Join(leader, neighbour, leaders);
            }

            occurrences[variable] = count;
        }
    }

    private void JoinByLongClauses(Component component)
    {
        FlatView<sbyte> values = _propagator.Values;
        FlatView<int> leaders = _leaders.AsSpan();
        FlatView<int> occurrences = Occurrences.AsSpan();
        _openClauses.Clear();
        foreach (var entry in ClausesOf(component))
        {
            var literals = _formula.Clauses[entry >> 1];
            if (IsSatisfied(literals, values))
                continue;
            var leader = -1;
            var isShortened = 0;
            foreach (var literal in literals)
            {
                if (values[literal.Code] != 0)
                {
                    isShortened = 1;
                    continue;
                }

                occurrences[literal.Variable]++;
                leader = leader < 0 ? LeaderOf(literal.Variable, leaders) : Join(leader, literal.Variable, leaders);
            }

            _openClauses.Add((entry | isShortened, leader));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static bool IsSatisfied(ReadOnlySpan<Literal> literals, FlatView<sbyte> values)
        {
            foreach (var literal in literals)
            {
                if (values[literal.Code] > 0)
                    return true;
            }

            return false;
        }
    }

    /// <summary>Numbers the parts, and counts their members in the cursors.</summary>
    private void MeasureParts()
    {
        Free.Clear();
        _cursors.Clear();
        foreach (var variable in _open)
        {
            if (Occurrences[variable] == 0)
            {
                Free.Add(variable);
                continue;
            }

            var isLeader = _leaders[variable] == variable;
            if (isLeader)
                _cursors.Add(default);
            var part = _parts[variable] = isLeader ? _cursors.Count - 1 : _parts[_leaders[variable]];
            _cursors[part].NextVariable++;
        }

        foreach (var (_, variable) in _openClauses)
            _cursors[_parts[variable]].NextClause++;
    }

    private void FillParts()
    {
        foreach (ref var cursor in _cursors)
        {
            var part = new Component(_members.Count, cursor.NextVariable, cursor.NextClause);
            _components.Add(part);
            _members.Append(part.VariableCount + part.ClauseCount);
            cursor = (part.Start, part.Start + part.VariableCount);
        }

        foreach (var variable in _open)
        {
            if (Occurrences[variable] > 0)
                _members[_cursors[_parts[variable]].NextVariable++] = variable;
        }

        foreach (var (entry, variable) in _openClauses)
            _members[_cursors[_parts[variable]].NextClause++] = entry;
    }
}
