using CnfPrep.Foundation;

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
    private Index? _index;
    private FeatureTree? _flatTree;

    public IReadOnlyList<VariableName> Variables => _variables;

    public IReadOnlyList<WordName> Words => _words;

    public int MaxVariable { get; private set; }

    /// <summary>
    /// Whether these are a feature model's, whose other variables are helpers that its user never sees.
    /// </summary>
    public bool AreFeatures => Tree is { Origin: not TreeOrigin.Names };

    /// <summary>Null where there are only names.</summary>
    public FeatureTree? Tree { get; set; }

    /// <summary>The tree; or where there is none, each name that one variable has as a root.</summary>
    public FeatureTree Features => Tree ?? (_flatTree ??= FlatTree());

    /// <summary>What messages call a thing that has a name.</summary>
    public string Noun => AreFeatures ? "feature" : "variable";

    /// <summary>The names of single variables that are no helpers, each once.</summary>
    public IEnumerable<string> UserNames =>
        _variables.Where(entry => !entry.IsHelper).Select(entry => entry.Name).Distinct();

    /// <summary>The most commas in one name, which bounds how far a name can reach in a list.</summary>
    public int MostCommas => Indexed.MostCommas;

    public bool HasLeadingMinus => Indexed.HasLeadingMinus;

    /// <summary>Every name with each literal that it stands for.</summary>
    public IEnumerable<(string Name, int Literal)> Pairs =>
        _variables.Select(entry => (entry.Name, entry.Variable))
            .Concat(_words.SelectMany(word => word.Literals.Select(literal => (word.Name, literal))));

    /// <summary>The variables that have a name and are not marked as helpers. One may come twice.</summary>
    public IEnumerable<int> FeatureVariables =>
        _variables.Where(entry => !entry.IsHelper)
            .Select(entry => entry.Variable)
            .Concat(_words.SelectMany(word => word.Literals.Select(Math.Abs)));

    /// <summary>Those, and the variables that hold features' values. Together they make a product.</summary>
    public IEnumerable<int> ProductVariables => FeatureVariables.Concat(Tree?.ValueVariables ?? []);

    private Index Indexed => _index ??= new Index(this);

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

    public bool Has(string name) => Indexed.Literals.ContainsKey(name);

    public bool IsWord(string name) => Indexed.WordNames.Contains(name);

    /// <summary>The literals that carry a name; none if it is unknown.</summary>
    public IReadOnlyList<int> LiteralsOf(string name) => Indexed.Literals.GetValueOrDefault(name, []);

    /// <summary>
    /// The name that a word in quotes stands for, with or without the spaces just inside them; or null.
    /// </summary>
    public string? Unquoted(string word)
    {
        if (NameQuoting.Unquote(word) is not { } inside)
            return null;
        return Array.Find([inside, NameQuoting.Trim(inside)], Has);
    }

    public string? NameOf(int variable) => Indexed.FirstNames.GetValueOrDefault(variable);

    public string SuggestionFor(string name) =>
        NearestWords.Suggestion(name, _variables.Select(entry => entry.Name).Concat(_words.Select(word => word.Name)));

    public CnfException Unknown(string name)
    {
        var help = SuggestionFor(name);
        if (MaxVariable == 0)
            help = " Names come from comment lines such as 'c 7 Sunroof', and the formula has none.";
        return new CnfException(NameCodes.NoMatch, $"No {Noun} is called '{name}'.{help}");
    }

    /// <summary>The same names with another tree.</summary>
    public NameTable With(FeatureTree? tree)
    {
        var names = new NameTable { Tree = tree };
        _variables.ForEach(names.Add);
        _words.ForEach(names.Add);
        return names;
    }

    private FeatureTree FlatTree()
    {
        var nowhere = new Place(ModelFile.None, 0, 0);
        var named = _variables.Where(entry => !entry.IsHelper && LiteralsOf(entry.Name).Count == 1);
        var nodes = named.DistinctBy(entry => entry.Name)
            .Select(entry => new FeatureNode(entry.Name, entry.Variable, nowhere));
        return new FeatureTree([.. nodes], [], TreeOrigin.Names);
    }

    private void Note(int variable)
    {
        MaxVariable = Math.Max(MaxVariable, variable);
        _index = null;
        _flatTree = null;
    }

    /// <summary>Made when a name is first asked for, which most runs never do.</summary>
    private sealed class Index
    {
        public Index(NameTable table)
        {
            var shared = new List<(string Name, int Literal)>();
            foreach (var (name, literal) in table.Pairs)
            {
                if (!Literals.TryAdd(name, [literal]))
                    shared.Add((name, literal));
            }

            foreach (var group in shared.GroupBy(pair => pair.Name, pair => pair.Literal, StringComparer.Ordinal))
                Literals[group.Key] = [.. Literals[group.Key].Union(group)];
            foreach (var word in table._words)
            {
                WordNames.Add(word.Name);
                Literals.TryAdd(word.Name, []);
            }

            foreach (var entry in table._variables)
                FirstNames.TryAdd(entry.Variable, entry.Name);
            foreach (var name in Literals.Keys)
            {
                MostCommas = Math.Max(MostCommas, name.AsSpan().Count(','));
                HasLeadingMinus |= name.StartsWith('-');
            }
        }

        public Dictionary<string, int[]> Literals { get; } = new(StringComparer.Ordinal);

        public HashSet<string> WordNames { get; } = new(StringComparer.Ordinal);

        public Dictionary<int, string> FirstNames { get; } = [];

        public int MostCommas { get; }

        public bool HasLeadingMinus { get; }
    }
}
