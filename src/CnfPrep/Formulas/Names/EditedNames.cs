using System.Collections.Immutable;

namespace CnfPrep.Formulas;

/// <summary>
/// The names of a formula that is being built. Each change gives a new value that shares most of the old, so a caller
/// can rename and look up in turns, and whoever holds an earlier value sees no change.
/// </summary>
internal sealed class EditedNames
{
    private readonly NameTable _first;
    private readonly ImmutableDictionary<int, (int Order, string Name)> _given;
    private readonly ImmutableDictionary<string, ImmutableHashSet<int>> _variablesByName;
    private readonly ILookup<int, string> _firstNames;
    private readonly int _changes;
    private NameTable? _table;

    public EditedNames(NameTable first)
    {
        var users = first.Variables.Where(entry => !entry.IsHelper).ToList();
        _table = _first = first;
        _given = ImmutableDictionary<int, (int, string)>.Empty;
        _firstNames = users.ToLookup(entry => entry.Variable, entry => entry.Name);
        _variablesByName = users.GroupBy(entry => entry.Name, entry => entry.Variable)
            .ToImmutableDictionary(named => named.Key, named => named.ToImmutableHashSet());
        SharedNames = _variablesByName.Values.Count(variables => variables.Count > 1);
    }

    private EditedNames(EditedNames earlier, int variable, string name)
    {
        _first = earlier._first;
        _firstNames = earlier._firstNames;
        _changes = earlier._changes + 1;
        _given = earlier._given.SetItem(variable, (_changes, name));
        _variablesByName = earlier._variablesByName;
        SharedNames = earlier.SharedNames;

        var oldNames = earlier._given.TryGetValue(variable, out var old)
            ? [old.Name]
            : _firstNames[variable].Distinct();
        foreach (var oldName in oldNames)
        {
            var others = _variablesByName[oldName].Remove(variable);
            SharedNames -= others.Count == 1 ? 1 : 0;
            _variablesByName = others.IsEmpty
                ? _variablesByName.Remove(oldName)
                : _variablesByName.SetItem(oldName, others);
        }

        var bearers = VariablesCalled(name).Add(variable);
        SharedNames += bearers.Count == 2 ? 1 : 0;
        _variablesByName = _variablesByName.SetItem(name, bearers);
    }

    /// <summary>How many different names the user's variables have.</summary>
    public int Count => _variablesByName.Count;

    /// <summary>How many of them stand on several variables.</summary>
    public int SharedNames { get; }

    /// <summary>The same as a table, which takes time in proportion to all names.</summary>
    public NameTable Table => _table ??= Tabulate();

    public ImmutableHashSet<int> VariablesCalled(string name) => _variablesByName.GetValueOrDefault(name, []);

    public EditedNames With(int variable, string name) => new(this, variable, name);

    private NameTable Tabulate()
    {
        var renamed = _first.Tree?.With(
            node => _given.TryGetValue(node.Variable, out var given) ? node with { Name = given.Name } : node);
        var table = new NameTable { Tree = renamed };
        foreach (var entry in _first.Variables.Where(entry => !_given.ContainsKey(entry.Variable)))
            table.Add(entry);
        foreach (var (variable, given) in _given.OrderBy(pair => pair.Value.Order))
            table.Add(new VariableName(variable, given.Name));
        foreach (var word in _first.Words)
            table.Add(word);
        return table;
    }
}
