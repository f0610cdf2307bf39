using System.Collections;
using CnfPrep.Foundation;

namespace CnfPrep.Formulas;

/// <summary>
/// The number of each name at one moment. Looking one up is quick, and only listing them spells every key.
/// </summary>
internal sealed class EditedNumbers(EditedNames names, int variableCount) : IReadOnlyDictionary<string, int>
{
    public int Count => names.SharedNames == 0 ? names.Count : Spelled.Count;

    public IEnumerable<string> Keys => Spelled.Keys;

    public IEnumerable<int> Values => Spelled.Values;

    private NamedValues<int> Spelled => field ??= NamedNumbers.Of(new VariableWords(names.Table, variableCount));

    public int this[string key] => TryGetValue(key, out var variable) ? variable : Spelled[key];

    public bool ContainsKey(string key) => TryGetValue(key, out _);

    public bool TryGetValue(string key, out int value)
    {
        ArgumentNullException.ThrowIfNull(key);
        var variables = names.VariablesCalled(key);
        if (variables.IsEmpty && NameQuoting.Unquote(key) is { } quoted)
            variables = names.VariablesCalled(quoted);
        value = variables.Count == 1 ? variables.Single() : 0;

        // A variable whose name does not single it out has its number as its key.
        var mayBeNumber = key.StartsWith("var:", StringComparison.Ordinal)
            || (key is [>= '1' and <= '9', ..] && names.SharedNames > 0);
        return value != 0 || (mayBeNumber && Spelled.TryGetValue(key, out value));
    }

    public IEnumerator<KeyValuePair<string, int>> GetEnumerator() => Spelled.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
