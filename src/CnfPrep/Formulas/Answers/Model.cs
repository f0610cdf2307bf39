using System.Collections;
using CnfPrep.Formulas;

namespace CnfPrep;

/// <summary>A value for every variable of a formula.</summary>
public sealed class Model
{
    private readonly BitArray _values;
    private GivenTexts? _texts;

    internal Model(int variableCount, NameTable names)
    {
        _values = new BitArray(variableCount + 1);
        Names = names;
    }

    /// <summary>The variables are numbered from 1 to this.</summary>
    public int VariableCount => _values.Length - 1;

    /// <summary>
    /// The true literal of each variable, in order. For rules that includes the helpers, which come last.
    /// </summary>
    public IEnumerable<int> Literals =>
        Enumerable.Range(1, VariableCount).Select(variable => _values[variable] ? variable : -variable);

    /// <summary>
    /// The named variables that are true, in the order of the file, as words that can be handed back.
    /// </summary>
    public IReadOnlyList<string> Chosen
    {
        get
        {
            var words = Words;
            var chosen = Names.Variables.Where(entry => !entry.IsHelper && _values[entry.Variable]);
            return [.. chosen.Select(entry => words.Spell(entry.Variable, entry.Name)).Distinct()];
        }
    }

    /// <summary>
    /// The decimal or the string of each chosen feature that has a value, and each quantity's number of copies, by
    /// name.
    /// </summary>
    public IReadOnlyDictionary<string, object> Values
    {
        get
        {
            var values = new OrderedDictionary<string, object>();
            foreach (var feature in Names.Tree?.Nodes ?? [])
            {
                if (feature.Code is not null && ValueOf(feature) is { } value)
                    values[feature.Name] = value;
            }

            return values;
        }
    }

    internal NameTable Names { get; }

    internal VariableWords Words => new(Names, VariableCount);

    /// <summary>
    /// Whether a literal is true: <c>model[7]</c> is variable 7's value and <c>model[-7]</c> its opposite.
    /// </summary>
    public bool this[int literal]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfZero(literal);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(Math.Abs((long)literal), VariableCount, nameof(literal));
            return _values[Math.Abs(literal)] == literal > 0;
        }
    }

    /// <summary>
    /// The value of a named variable. A key of <see cref="Session.Forced"/> or an entry of a conflict serves too.
    /// </summary>
    /// <exception cref="CnfException">No variable has the name, or several have.</exception>
    public bool this[string name] => this[Words.LiteralOfKey(name ?? throw new ArgumentNullException(nameof(name)))];

    internal object? ValueOf(FeatureNode feature)
    {
        var value = feature.ValueIn(literal => this[literal]);
        return value is string text && _texts is not null ? _texts.For(text, (TextCode)feature.Code!) : value;
    }

    /// <summary>
    /// Before anyone sees it: has its strings show the texts of the assumptions that it was found under.
    /// </summary>
    internal Model Showing(IEnumerable<Assumption> assumptions)
    {
        _texts = new GivenTexts(assumptions, literal => this[literal]);
        return this;
    }

    internal void MakeTrue(int literal) => _values[Math.Abs(literal)] = literal > 0;
}
