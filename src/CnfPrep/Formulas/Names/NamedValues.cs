using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace CnfPrep.Formulas;

/// <summary>
/// Values by variable, under keys that can be handed back as words. An awkward name's key is in quotes, and the bare name
/// finds it too. Keys are listed in ordinal order.
/// </summary>
internal sealed class NamedValues<T>(VariableWords words) : IReadOnlyDictionary<string, T>
{
    private readonly SortedDictionary<string, T> _values = new(StringComparer.Ordinal);

    public int Count => _values.Count;

    public IEnumerable<string> Keys => _values.Keys;

    public IEnumerable<T> Values => _values.Values;

    public T this[string key] => TryGetValue(key, out var value)
        ? value
        : throw new KeyNotFoundException($"'{key}' is not among the keys.{NearestWords.Suggestion(key, Keys)}");

    public void Add(int variable, string? name, T value) => _values[words.Spell(variable, name)] = value;

    public bool ContainsKey(string key) => TryGetValue(key, out _);

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out T value) =>
        _values.TryGetValue(key, out value)
        || (words.Names.LiteralsOf(key) is [> 0 and var variable] && _values.TryGetValue(words.Spell(variable, key), out value));

    public IEnumerator<KeyValuePair<string, T>> GetEnumerator() => _values.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

internal static class NamedValues
{
    /// <summary>The number of each named variable that is no helper.</summary>
    public static NamedValues<int> Numbers(VariableWords words)
    {
        var numbers = new NamedValues<int>(words);
        foreach (var (variable, name, _) in words.Names.Variables.Where(entry => !entry.IsHelper))
            numbers.Add(variable, name, variable);
        return numbers;
    }
}
