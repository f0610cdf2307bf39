using System.Runtime.InteropServices;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>
/// The checker's own numbering, dense so that a stray high variable costs nothing. A literal is twice its variable's
/// index, plus one if it is negative.
/// </summary>
/// <param name="tableLimit">Variables below it are looked up in an array, and the rest in a dictionary.</param>
internal sealed class ProofLiterals(int tableLimit)
{
    private readonly FlatList<int> _table = new();
    private readonly Dictionary<int, int> _sparse = [];
    private readonly FlatList<int> _numbers = new();
    private readonly FlatList<bool> _isInCurrent = new();
    private readonly FlatList<int> _current = new();

    public int VariableCount => _numbers.Count;

    /// <summary>Converts DIMACS literals and drops repeats. The result lasts until the next call.</summary>
    public ReadOnlySpan<int> Convert(ReadOnlySpan<int> numbers)
    {
        foreach (var literal in _current)
            _isInCurrent[literal] = false;
        _current.Clear();

        foreach (var number in numbers)
        {
            var literal = (2 * IndexOf(Math.Abs(number))) + (number >>> 31);
            if (!_isInCurrent[literal])
                _current.Add(literal);
            _isInCurrent[literal] = true;
        }

        return _current.Span;
    }

    /// <summary>Whether a clause has exactly the literals that were last converted.</summary>
    public bool MatchesCurrent(ReadOnlySpan<int> clause)
    {
        if (clause.Length != _current.Count)
            return false;
        foreach (var literal in clause)
        {
            if (!_isInCurrent[literal])
                return false;
        }

        return true;
    }

    public int NumberOf(int literal) => (literal & 1) == 0 ? _numbers[literal >> 1] : -_numbers[literal >> 1];

    private int IndexOf(int variable)
    {
        if (variable >= _table.Count && variable < tableLimit)
            _table.GrowTo(variable + 1);
        ref var indexPlusOne =
            ref variable < tableLimit
                ? ref _table[variable]
                : ref CollectionsMarshal.GetValueRefOrAddDefault(_sparse, variable, out _);
        if (indexPlusOne == 0)
        {
            _numbers.Add(variable);
            _isInCurrent.GrowTo(2 * _numbers.Count);
            indexPlusOne = _numbers.Count;
        }

        return indexPlusOne - 1;
    }
}
