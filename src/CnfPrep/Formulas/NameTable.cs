namespace CnfPrep.Formulas;

/// <summary>A line such as <c>c 7 Heated Seats</c>. A helper's number is written with a <c>$</c>.</summary>
internal readonly record struct VariableName(int Variable, string Name, bool IsHelper = false);

/// <summary>A name for a vector of bits, as CBMC writes it. Each bit is a literal or a constant.</summary>
internal sealed record WordName(string Name, int[] Bits)
{
    public const int True = int.MaxValue;
    public const int False = -True;

    public static bool IsConstant(int bit) => bit is True or False;

    public IEnumerable<int> Literals => Bits.Where(bit => !IsConstant(bit));
}

/// <summary>A formula's names, in the order of the file. Any number of threads may read it.</summary>
internal sealed class NameTable
{
    private readonly List<VariableName> _variables = [];
    private readonly List<WordName> _words = [];
    private ILookup<string, int>? _literalsByName;
    private ILookup<int, string>? _namesByVariable;

    public IReadOnlyList<VariableName> Variables => _variables;

    public IReadOnlyList<WordName> Words => _words;

    public int MaxVariable { get; private set; }

    /// <summary>Every name with each literal that it stands for.</summary>
    public IEnumerable<(string Name, int Literal)> Pairs =>
        _variables.Select(entry => (entry.Name, entry.Variable))
            .Concat(_words.SelectMany(word => word.Literals.Select(literal => (word.Name, literal))));

    /// <summary>The variables that have a name and are not marked as helpers. One may come twice.</summary>
    public IEnumerable<int> FeatureVariables =>
        _variables.Where(entry => !entry.IsHelper).Select(entry => entry.Variable).Concat(_words.SelectMany(word => word.Literals.Select(Math.Abs)));

    public void Add(VariableName name)
    {
        _variables.Add(name);
        Note(name.Variable);
    }

    public void Add(WordName word)
    {
        _words.Add(word);
        Note(word.Literals.Select(Math.Abs).DefaultIfEmpty().Max());
    }

    /// <summary>The literals that carry a name; none if it is unknown.</summary>
    public int[] LiteralsOf(string name)
    {
        _literalsByName ??= Pairs.ToLookup(pair => pair.Name, pair => pair.Literal, StringComparer.Ordinal);
        return [.. _literalsByName[name].Distinct()];
    }

    /// <summary>The one literal that a name stands for.</summary>
    public int LiteralOf(string name) => LiteralsOf(name) switch
    {
        [var literal] => literal,
        [] => throw UnknownName(name),
        var several => throw AmbiguousName(name, several),
    };

    public string? NameOf(int variable)
    {
        _namesByVariable ??= _variables.ToLookup(entry => entry.Variable, entry => entry.Name);
        return _namesByVariable[variable].FirstOrDefault();
    }

    /// <summary>A literal as a user would write it: by name where that is unambiguous, else by number.</summary>
    public string Describe(int literal) =>
        NameOf(Math.Abs(literal)) is { } name && LiteralsOf(name).Length == 1
            ? (literal < 0 ? "-" : "") + name
            : FormattableString.Invariant($"{literal}");

    public static CnfException UnknownName(string name) =>
        new(NameCodes.NoMatch, $"No variable is called '{name}'. Names come from comment lines such as 'c 7 Sunroof', and case matters.");

    public static CnfException AmbiguousName(string name, IEnumerable<int> literals) =>
        new(NameCodes.Ambiguous, $"The name '{name}' belongs to several variables: {string.Join(", ", literals.Select(Math.Abs))}. Use one of the numbers.");

    private void Note(int variable)
    {
        MaxVariable = Math.Max(MaxVariable, variable);
        _literalsByName = null;
        _namesByVariable = null;
    }
}
