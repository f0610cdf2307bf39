using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// A formula's features: the named variables, or without names the frozen ones, or else all. Threads may share it.
/// </summary>
internal sealed class FeatureList
{
    private readonly VariableWords _words;
    private readonly string[] _sortedKeys;
    private readonly int[] _indexesByKey;

    public FeatureList(Reduction reduction)
    {
        _words = reduction.Words;
        var named = reduction.Names.FeatureVariables;
        var features = named.Any() ? named
            : reduction.Question.Focus.Count > 0 ? reduction.Question.Focus.Variables
            : Enumerable.Range(1, reduction.Variables.UserVariables);
        Variables = [.. features.Distinct()];
        _sortedKeys = Array.ConvertAll(Variables, _words.Describe);
        _indexesByKey = [.. Enumerable.Range(0, Variables.Length)];
        Array.Sort(_sortedKeys, _indexesByKey, StringComparer.Ordinal);
    }

    public int[] Variables { get; }

    /// <summary>The features that have a value, from a value or null for each of <see cref="Variables"/>.</summary>
    public NamedValues<bool> ByName(bool?[] values)
    {
        var keys = new List<string>();
        var known = new List<bool>();
        for (var position = 0; position < _sortedKeys.Length; position++)
        {
            if (values[_indexesByKey[position]] is not { } value)
                continue;
            keys.Add(_sortedKeys[position]);
            known.Add(value);
        }

        return new NamedValues<bool>(_words, [.. keys], [.. known]);
    }
}
