namespace CnfPrep.Engine;

/// <summary>
/// Adds up constraints until some variables have cancelled. Each constraint defines one variable by others of a later
/// rank, so the earliest variable of the sum can go only through its own definition.
/// </summary>
/// <param name="rankOf">Different for each variable.</param>
/// <param name="definitionOf">Null for a variable that has none.</param>
/// <param name="budget">Pays for each definition.</param>
internal sealed class ParitySum(Func<int, long> rankOf, Func<int, Parity?> definitionOf, Budget budget)
{
    private readonly PriorityQueue<int, long> _open = new();

    /// <summary>The definitions that the last sum took, with the variables that they define.</summary>
    public List<(int Variable, Parity Definition)> Used { get; } = [];

    /// <summary>Whether the parity of these variables is odd; null if the definitions do not settle it.</summary>
    public bool? IsOdd(params ReadOnlySpan<int> variables)
    {
        Used.Clear();
        _open.Clear();
        foreach (var variable in variables)
            _open.Enqueue(variable, rankOf(variable));

        var isOdd = false;
        while (TryTakeEarliest(out var earliest))
        {
            if (budget.IsExhausted || definitionOf(earliest) is not { } definition)
                return null;
            Used.Add((earliest, definition));
            isOdd ^= definition.IsOdd;
            budget.Spend(definition.Length);
            foreach (var variable in definition.Variables)
            {
                if (variable != earliest)
                    _open.Enqueue(variable, rankOf(variable));
            }
        }

        return isOdd;
    }

    private bool TryTakeEarliest(out int variable)
    {
        while (_open.TryDequeue(out variable, out _))
        {
            if (!_open.TryPeek(out var next, out _) || next != variable)
                return true;
            _open.Dequeue();
        }

        return false;
    }
}
