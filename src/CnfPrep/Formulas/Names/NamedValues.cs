using System.Collections;
using System.Diagnostics.CodeAnalysis;
using CnfPrep.Foundation;

namespace CnfPrep.Formulas;

/// <summary>
/// Values by variable, under keys that can be handed back as words. An awkward name's key is in quotes, and the bare
/// name finds it too.
/// </summary>
/// <param name="words">Spells the keys.</param>
/// <param name="keys">In ordinal order.</param>
/// <param name="values">One for each key.</param>
internal sealed class NamedValues<T>(VariableWords words, string[] keys, T[] values) : IReadOnlyDictionary<string, T>
{
    public int Count => keys.Length;

    public IEnumerable<string> Keys => keys.AsReadOnly();

    public IEnumerable<T> Values => values.AsReadOnly();

    public T this[string key] => TryGetValue(key, out var value)
        ? value
        : throw new KeyNotFoundException($"'{key}' is not among the keys.{NearestWords.Suggestion(key, Keys)}");

    public bool ContainsKey(string key) => TryGetValue(key, out _);

    public bool TryGetValue(string key, [MaybeNullWhen(false)] out T value)
    {
        ArgumentNullException.ThrowIfNull(key);
        var index = IndexOf(key);
        if (index < 0)
        {
            var name = words.Names.Has(key) ? key : words.Names.Unquoted(key) ?? key;
            if (words.Names.LiteralsOf(name) is [var variable] && variable > 0)
                index = IndexOf(words.Spell(variable, name));
        }

        value = index < 0 ? default : values[index];
        return index >= 0;
    }

    public IEnumerator<KeyValuePair<string, T>> GetEnumerator() =>
        keys.Zip(values, KeyValuePair.Create).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private int IndexOf(string key) => Array.BinarySearch(keys, key, StringComparer.Ordinal);
}

internal static class NamedNumbers
{
    /// <summary>The number of each named variable that is no helper.</summary>
    public static NamedValues<int> Of(VariableWords words)
    {
        var numbers = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (var (variable, name, _) in words.Names.Variables.Where(entry => !entry.IsHelper))
            numbers[words.Spell(variable, name)] = variable;
        string[] keys = [.. numbers.Keys.Order(StringComparer.Ordinal)];
        return new NamedValues<int>(words, keys, Array.ConvertAll(keys, key => numbers[key]));
    }
}
