using System.Runtime.CompilerServices;
using CnfPrep.Foundation;

namespace CnfPrep.Formulas;

/// <summary>
/// Links the engine's dense variables to DIMACS numbers. The user's variables keep their numbers; helpers, which
/// the engine defines, are numbered after them.
/// </summary>
internal sealed class VariableMap(int userVariables) : IVariables
{
    private readonly FlatList<int> _numbers = new();
    private readonly Dictionary<int, int> _scattered = [];

    // Most formulas use nearly every number. Then variable i has number i + 1, and nothing is looked up.
    private int _inOrder;

    /// <summary>The highest number that belongs to the user.</summary>
    public int UserVariables { get; } = userVariables;

    /// <summary>The highest number in use, helpers included.</summary>
    public int MaxNumber { get; private set; } = userVariables;

    public int Count => _numbers.Count;

    /// <summary>The highest number that a helper may get.</summary>
    public int LastHelperNumber { get; set; } = Limits.MaxVariable;

    public int SpareNumbers => Math.Max(0, LastHelperNumber - MaxNumber);

    /// <summary>Variable i has number i + 1.</summary>
    public static VariableMap InOrder(int count)
    {
        var map = new VariableMap(count);
        map.IncludeUpTo(count);
        return map;
    }

    public static VariableMap For(CnfDocument formula)
    {
        var map = new VariableMap(formula.VariableCount);
        var clauses = formula.Clauses;
        if (clauses.MaxVariable <= 2L * clauses.LiteralCount)
            map.IncludeUpTo(clauses.MaxVariable);
        else
            map.Include(clauses);
        return map;
    }

    public int NumberOf(int variable) => _numbers[variable];

    public int ToDimacs(Literal literal) => literal.Signed(_numbers[literal.Variable]);

    public bool IsHelper(int variable) => _numbers[variable] > UserVariables;

    public bool Contains(int number) => number <= _inOrder || _scattered.ContainsKey(number);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Literal ToLiteral(int dimacs)
    {
        var inOrder = Literal.OfDimacs(dimacs);
        return inOrder.Variable < _inOrder ? inOrder : Literal.Of(_scattered[inOrder.Variable + 1], inOrder.IsNegative);
    }

    /// <summary>The engine's literal for a DIMACS one, whose variable is added if it is new.</summary>
    public Literal Include(int dimacs)
    {
        if (!Contains(Math.Abs(dimacs)))
            Add(Math.Abs(dimacs));
        return ToLiteral(dimacs);
    }

    public void Include(ClauseList clauses)
    {
        foreach (var dimacs in clauses.Numbers)
        {
            if (dimacs != 0)
                Include(dimacs);
        }
    }

    /// <summary>
    /// Adds all numbers up to one, as long as that keeps the variables in the order of their numbers.
    /// </summary>
    public void IncludeUpTo(int number)
    {
        if (_inOrder < Count)
            return;
        _numbers.Reserve(number - Count);
        while (Count < number)
            Add(Count + 1);
    }

    public int AddHelper() => Add(MaxNumber + 1);

    /// <summary>A copy with room for more of the user's variables: the helpers move up.</summary>
    public VariableMap Widened(int newUserVariables)
    {
        var copy = new VariableMap(Math.Max(UserVariables, newUserVariables));
        var shift = copy.UserVariables - UserVariables;
        foreach (var number in _numbers)
            copy.Add(number > UserVariables ? number + shift : number);
        return copy;
    }

    private int Add(int number)
    {
        var variable = _numbers.Count;
        if (variable == _inOrder && number == variable + 1)
            _inOrder++;
        else
            _scattered.Add(number, variable);
        _numbers.Add(number);
        MaxNumber = Math.Max(MaxNumber, number);
        return variable;
    }
}
