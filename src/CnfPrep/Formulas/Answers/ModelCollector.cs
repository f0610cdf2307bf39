using System.Collections;
using CnfPrep.Foundation;

namespace CnfPrep.Formulas;

/// <summary>Gathers the literals of an answer into models, each closed by a 0.</summary>
internal sealed class ModelCollector
{
    private readonly FlatList<int> _open = new();
    private readonly BitArray _seen = new(256);

    public List<int[]> Models { get; } = [];

    public bool IsEmpty => Models.Count == 0 && _open.Count == 0;

    public static FormattableString Contradiction(int literal) =>
        $"The model holds both {Math.Abs(literal)} and {-Math.Abs(literal)}. Run the solver again, into an empty file.";

    /// <summary>Adds a literal or a closing 0, unless the open model holds the literal's negation.</summary>
    public bool TryAdd(int literal)
    {
        if (literal == 0)
        {
            Close();
            return true;
        }

        var index = Index(literal);
        if ((index | 1) >= _seen.Length)
            _seen.Length = Math.Max((index | 1) + 1, Math.Min(2 * _seen.Length, (2 * Limits.MaxVariable) + 2));
        if (_seen[index ^ 1])
            return false;
        if (!_seen[index])
            _open.Add(literal);
        _seen[index] = true;
        return true;
    }

    /// <summary>Closes a model that came without its 0.</summary>
    public void CloseIfOpen()
    {
        if (_open.Count > 0)
            Close();
    }

    private static int Index(int literal) => Literal.Of(Math.Abs(literal), literal < 0).Code;

    private void Close()
    {
        Models.Add(_open.Span.ToArray());
        foreach (var literal in _open)
            _seen[Index(literal)] = false;
        _open.Clear();
    }
}
