using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Brings XOR constraints into triangular form, by Gaussian elimination on sparse rows. The variable with the shortest
/// rows goes first, after Markowitz, so a circuit comes apart from its outputs with no addition at all.
/// </summary>
internal sealed class ParityMatrix
{
    private const int None = -1;

    private readonly Budget _budget;
    private readonly List<Parity> _given;
    private readonly Parity[] _rows;
    private readonly BitSet _isPivotRow;
    private readonly EliminationQueue _queue;
    private readonly FlatList<Column> _columns;

    // Under each variable's positive literal, the rows that hold it, and some that no longer do.
    private readonly PooledLists<int> _holders;
    private readonly FlatList<int> _affected = new();
    private readonly FlatList<int> _pivots = new();

    // For each row, a linked list of the ranks of the pivots whose rows were added to it. Node 0 ends a list.
    private readonly int[] _lastAdditions;
    private readonly FlatList<(int Rank, int Earlier)> _additions = new();

    public ParityMatrix(List<Parity> given, WorkingFormula formula)
    {
        _budget = formula.Budget;
        _given = given;
        _rows = [.. given];
        _lastAdditions = new int[given.Count];
        _additions.Add(default);
        _isPivotRow = new BitSet(given.Count);
        _queue = new EliminationQueue(formula.VariableCount, formula.Scratch);
        _columns = formula.Scratch.NewTable(formula.VariableCount, new Column { PivotRow = None });
        _holders = formula.Scratch.Own(new PooledLists<int>());
        _holders.GrowTo(formula.LiteralLimit);
        for (var row = 0; row < _rows.Length; row++)
            Enter(row, before: Parity.Trivial);
    }

    /// <summary>The variables that have a definition, each before those that it is defined by.</summary>
    public ReadOnlySpan<int> Pivots => _pivots.Span;

    /// <summary>Ends early on a spent budget, or with the constraints that add up to a contradiction.</summary>
    public List<Parity>? Eliminate()
    {
        while (!_budget.IsExhausted && _queue.TryTake(out var variable))
        {
            if (_columns[variable].Rows == 0)
                continue;
            _affected.Clear();
            _affected.AddRange(LiveHolders(variable));
            var pivotRow = TakePivotRow(variable);
            foreach (var row in _affected)
            {
                if (row != pivotRow && !TryAdd(row, pivotRow))
                    return GivenBehind(row, ranks: []);
            }
        }

        return null;
    }

    public Parity? DefinitionOf(int variable) =>
        _columns[variable].PivotRow == None ? null : _rows[_columns[variable].PivotRow];

    /// <summary>The place among the pivots, which all other variables follow.</summary>
    public long RankOf(int variable) =>
        _columns[variable].PivotRow == None ? (long)_pivots.Count + variable : _columns[variable].Rank;

    /// <summary>The given constraints that add up to the sum of some variables' definitions.</summary>
    public List<Parity> GivenBehindDefinitionsOf(IEnumerable<int> variables) =>
        GivenBehind(None, [.. variables.Select(variable => _columns[variable].Rank)]);

    // A row is final before it is added to another, so the additions can be undone from the latest pivot back.
    private List<Parity> GivenBehind(int firstRow, SortedSet<int> ranks)
    {
        var summands = new List<Parity>();
        if (firstRow != None)
            Undo(firstRow);
        while (ranks.Count > 0)
        {
            var latest = ranks.Max;
            ranks.Remove(latest);
            Undo(_columns[_pivots[latest]].PivotRow);
        }

        return summands;

        void Undo(int row)
        {
            summands.Add(_given[row]);
            for (var node = _lastAdditions[row]; node != 0; node = _additions[node].Earlier)
            {
                _budget.Spend(1);
                if (!ranks.Remove(_additions[node].Rank))
                    ranks.Add(_additions[node].Rank);
            }
        }
    }

    private int TakePivotRow(int variable)
    {
        var shortest = _affected[0];
        foreach (var row in _affected)
            shortest = _rows[row].Length < _rows[shortest].Length ? row : shortest;
        _isPivotRow.Add(shortest);
        _columns[variable].PivotRow = shortest;
        _columns[variable].Rank = _pivots.Count;
        _pivots.Add(variable);
        Count(_rows[shortest], -1);
        return shortest;
    }

    /// <summary>Returns false if the sum is a contradiction.</summary>
    private bool TryAdd(int row, int pivotRow)
    {
        var before = _rows[row];
        _rows[row] = before.Plus(_rows[pivotRow]);
        _additions.Add((_pivots.Count - 1, _lastAdditions[row]));
        _lastAdditions[row] = _additions.Count - 1;
        Count(before, -1);
        Enter(row, before);
        return _rows[row] is not { Length: 0, IsOdd: true };
    }

    private void Enter(int row, Parity before)
    {
        Count(_rows[row], 1);
        var old = before.Variables;
        var next = 0;
        foreach (var variable in _rows[row].Variables)
        {
            while (next < old.Length && old[next] < variable)
                next++;
            if (next < old.Length && old[next] == variable)
                continue;
            _holders.Add(Literal.Positive(variable), row);
            if (_holders[Literal.Positive(variable)].Length > (4 * _columns[variable].Rows) + 8)
                LiveHolders(variable);
        }
    }

    private void Count(Parity row, int change)
    {
        _budget.Spend(1 + (row.Length >> 1));
        foreach (var variable in row.Variables)
        {
            ref var column = ref _columns[variable];
            column.Rows += change;
            column.Entries += change * row.Length;
            if (column.Rows > 0 && column.PivotRow == None)
                _queue.Put(variable, cost: column.Rows == 1 ? 0 : column.Entries);
        }
    }

    private Span<int> LiveHolders(int variable)
    {
        var rows = _holders[Literal.Positive(variable)];
        rows.Sort();
        var kept = 0;
        foreach (var row in rows)
        {
            if (!_isPivotRow[row] && (kept == 0 || rows[kept - 1] != row) && _rows[row].Has(variable))
                rows[kept++] = row;
        }

        _budget.Spend(rows.Length);
        _holders.Truncate(Literal.Positive(variable), kept);
        return rows[..kept];
    }

    private struct Column
    {
        // The rows that hold the variable and are no pivot's yet, and their lengths together.
        public int Rows;
        public int Entries;
        public int PivotRow;
        public int Rank;
    }
}
