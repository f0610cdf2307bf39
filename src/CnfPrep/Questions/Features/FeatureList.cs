using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// A formula's features: the named variables, or without names the frozen ones, or else all. Threads may share it.
/// </summary>
internal sealed class FeatureList
{
    private readonly VariableWords _words;
    private readonly Lazy<(string[] Keys, int[] Indexes)> _sorted;

    public FeatureList(Reduction reduction)
    {
        _words = reduction.Words;
        var named = reduction.Names.FeatureVariables;
        var features = named.Any() ? named
            : reduction.Question.Focus.Count > 0 ? reduction.Question.Focus.Variables
            : Enumerable.Range(1, reduction.Variables.UserVariables);
        Variables = [.. features.Distinct()];
        _sorted = new(SortKeys);
    }

    public int[] Variables { get; }

    private Dictionary<int, int> Indexes => field ??= Variables.Index().ToDictionary(at => at.Item, at => at.Index);

    /// <summary>A feature's position among <see cref="Variables"/>.</summary>
    public int IndexOf(int variable) =>
        variable <= Variables.Length && Variables[variable - 1] == variable ? variable - 1 : Indexes[variable];

    /// <summary>The features that have a value, from a value or null for each of <see cref="Variables"/>.</summary>
    public NamedValues<bool> ByName(bool?[] values)
    {
        var keys = new List<string>();
        var known = new List<bool>();
        var (sortedKeys, indexes) = _sorted.Value;
        for (var position = 0; position < sortedKeys.Length; position++)
        {
            if (values[indexes[position]] is not { } value)
                continue;
            keys.Add(sortedKeys[position]);
            known.Add(value);
        }

        return new NamedValues<bool>(_words, [.. keys], [.. known]);
    }

    private (string[] Keys, int[] Indexes) SortKeys()
    {
        var keys = Array.ConvertAll(Variables, _words.Describe);
        int[] indexes = [.. Enumerable.Range(0, Variables.Length)];
        Array.Sort(keys, indexes, StringComparer.Ordinal);
        return (keys, indexes);
    }
}
