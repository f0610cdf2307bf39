using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Translation;

namespace CnfPrep;

/// <summary>Builds a formula from named variables and rules, each of which keeps its text and its place.</summary>
/// <remarks>
/// Variables are numbered in the order in which they are made. Calls from several threads take turns.
/// </remarks>
public sealed class Rules
{
    private readonly FeatureModel _model = new();

    /// <summary>Declares features that are always chosen: the root of a tree, or a number that stands alone.</summary>
    public GroupBuilder Root => new(_model, group: -1);

    /// <summary>The variable of this name, which is made on first use. The name may be in double quotes.</summary>
    /// <exception cref="ArgumentException">
    /// The name is empty or has a line break; or it is not in quotes, and has outer spaces or reads as a clause.
    /// </exception>
    public Term Variable(string name)
    {
        name = NameLines.OfArgument(name);
        lock (_model)
        {
            return _model.Words.ContainsKey(name)
                ? throw new ArgumentException($"'{name}' is the name of a number.", nameof(name))
                : Term.OfFeature(_model, _model.Find(name) ?? _model.AddFree(name));
        }
    }

    /// <summary>Makes the variables of a binary number, lowest bit first. Answers show them in one piece.</summary>
    /// <exception cref="ArgumentException">The name is taken, or is not one word.</exception>
    public IReadOnlyList<Term> Bits(string name, int width)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(width, ModelLimits.MaxBits);
        lock (_model)
        {
            RequireNewWord(name);
            var bits = _model.Words[name] = _model.TermsOf(_model.NewVariables(width));
            return Array.ConvertAll(bits, bit => new Term(_model, new Condition(bit, default)));
        }
    }

    /// <summary>
    /// Has answers show some terms as a binary number, such as a circuit's output. The lowest bit comes first.
    /// </summary>
    /// <exception cref="ArgumentException">The name is taken or is not one word, or there is no bit.</exception>
    public void Show(string name, params IEnumerable<Term> bits)
    {
        ArgumentNullException.ThrowIfNull(bits);
        Literal[] literals =
            [.. bits.Select(bit => (bit ?? throw new ArgumentNullException(nameof(bits))).In(_model).Term)];
        ArgumentOutOfRangeException.ThrowIfZero(literals.Length, nameof(bits));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(literals.Length, ModelLimits.MaxBits, nameof(bits));
        lock (_model)
        {
            RequireNewWord(name);
            _model.Words[name] = literals;
        }
    }

    /// <summary>
    /// Makes a variable for each option, called like <c>Colour.Red</c>, and requires exactly one of them.
    /// </summary>
    /// <param name="name">What is chosen, such as <c>Colour</c>.</param>
    /// <param name="options">What it can be.</param>
    /// <param name="file">The rule's file, by default the caller's.</param>
    /// <param name="line">The rule's line, by default the caller's.</param>
    /// <returns>The variable of each option.</returns>
    /// <exception cref="ArgumentException">
    /// There is no option, one is listed twice, or one does not give a name.
    /// </exception>
    public IReadOnlyDictionary<string, Term> OneOf(
        string name, IEnumerable<string> options, [CallerFilePath] string? file = null, [CallerLineNumber] int line = 0)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        var listed = Arguments.RequireNoNull(options);
        if (listed.Length == 0 || listed.Distinct().Count() < listed.Length)
            throw new ArgumentException("A choice needs at least one option, and none twice.", nameof(options));
        foreach (var option in listed)
            _ = NameLines.OfArgument($"{name}.{option}", nameof(options));

        var variables = listed.ToDictionary(option => option, option => Variable($"{name}.{option}"));
        Require(Term.Exactly(1, variables.Values), GroupWording.Of(name, 1, 1, listed), file, line);
        return variables;
    }

    /// <summary>Opens a group of children under a feature.</summary>
    /// <exception cref="ArgumentException">The parent is no feature, or the kind needs bounds.</exception>
    public GroupBuilder Group(
        Term parent, GroupKind kind, [CallerFilePath] string? file = null, [CallerLineNumber] int line = 0)
    {
        if (kind is < GroupKind.Mandatory or > GroupKind.Alternative)
            throw new ArgumentException("Give a cardinality by its bounds, and copies as a quantity.", nameof(kind));
        return Open(GroupNode.Of(FeatureOf(parent), kind, PlaceOf(file, line)));
    }

    /// <summary>Opens a group of which a chosen parent needs so many members.</summary>
    /// <exception cref="ArgumentException">The parent is no feature, or the bounds hold no number.</exception>
    public GroupBuilder Group(
        Term parent, int min, int max, [CallerFilePath] string? file = null, [CallerLineNumber] int line = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(min);
        ArgumentOutOfRangeException.ThrowIfLessThan(max, min);
        return Open(new GroupNode(FeatureOf(parent), GroupKind.Cardinality, min, max, PlaceOf(file, line)));
    }

    /// <summary>Gives a feature or a variable a number, such as its price.</summary>
    /// <exception cref="ArgumentException">The term is no feature, or the name is not one line.</exception>
    /// <exception cref="InvalidOperationException">A total of that attribute has been taken already.</exception>
    public void SetAttribute(Term feature, string name, decimal value, string? unit = null) =>
        Set(feature, name, place => FeatureAttribute.OfNumber(name, Fraction.Of(value), RuleText.OneLine(unit), place));

    /// <summary>Gives a feature or a variable a text, such as its <c>label</c>.</summary>
    /// <exception cref="ArgumentException">The term is no feature, or the name is not one line.</exception>
    public void SetAttribute(Term feature, string name, string value)
    {
        ArgumentNullException.ThrowIfNull(value);
        Set(feature, name, place => FeatureAttribute.OfText(name, RuleText.OneLine(value), place));
    }

    /// <summary>Gives a feature or a variable a mark, such as <c>abstract</c> or <c>default</c>.</summary>
    /// <exception cref="ArgumentException">The term is no feature, or the name is not one line.</exception>
    public void SetAttribute(Term feature, string name, bool value) =>
        Set(feature, name, place => FeatureAttribute.OfTruth(name, value, place));

    /// <summary>
    /// The total of an attribute over the chosen features, or those of one subtree, with each copy counted.
    /// </summary>
    /// <exception cref="CnfException">No feature has the attribute yet, or one has it and it is no number.</exception>
    public NumberTerm Sum(string attribute, Term? root = null) => Total(attribute, root, isAverage: false);

    /// <summary>That total over the number of chosen features that have the attribute.</summary>
    /// <exception cref="CnfException">No feature has the attribute yet, or one has it and it is no number.</exception>
    public NumberTerm Average(string attribute, Term? root = null) => Total(attribute, root, isAverage: true);

    /// <summary>Adds a rule.</summary>
    /// <param name="term">What must hold.</param>
    /// <param name="text">What reasons call the rule; by default the term as the caller wrote it.</param>
    /// <param name="file">
    /// The rule's file, by default the caller's. Of a full path only the file's name is kept.
    /// </param>
    /// <param name="line">The rule's line, by default the caller's.</param>
    /// <exception cref="ArgumentException">The term belongs to other rules.</exception>
    public void Require(
        Term term,
        [CallerArgumentExpression(nameof(term))] string? text = null,
        [CallerFilePath] string? file = null,
        [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(term);
        var rule = PlaceOf(file, line).Rule(RuleText.OneLine(text) is [_, ..] words ? words : "a rule with no text");
        var condition = term.In(_model);
        lock (_model)
        {
            var named = condition.Mentions.Indexes(MentionKind.Feature)
                .Select(feature => _model.Features[feature].Name);
            _model.Constrain(new FeatureTerms(_model).WhereItApplies(condition), rule with { Features = [.. named] });
        }
    }

    /// <summary>
    /// Translates the rules so far. Helper variables have no name and follow from the others, so the formula has
    /// exactly one model for each solution of the rules.
    /// </summary>
    /// <exception cref="CnfException">The formula would be past a limit.</exception>
    public Formula ToFormula(CancellationToken cancellation = default)
    {
        lock (_model)
            return new Formula(_model.Translate(cancellation));
    }

    internal static Place PlaceOf(string? file, int line)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(line);
        var isFullPath = file is ['/' or '\\', ..] or [_, ':', ..];
        var name = isFullPath || string.IsNullOrWhiteSpace(file) ? RuleText.FileName(file) : RuleText.OneLine(file);
        return new Place(new ModelFile(name, name), line, Column: 1);
    }

    private int FeatureOf(Term term, [CallerArgumentExpression(nameof(term))] string? parameter = null)
    {
        ArgumentNullException.ThrowIfNull(term, parameter);
        _ = term.In(_model);
        return term.Feature ?? throw new ArgumentException("The term is not one feature or variable.", parameter);
    }

    private GroupBuilder Open(GroupNode group)
    {
        lock (_model)
            return new GroupBuilder(_model, _model.AddGroup(group));
    }

    private void Set(Term feature, string name, Func<Place, FeatureAttribute> make)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (!NameLines.CanCarry(name))
            throw new ArgumentException("An attribute's name is one line of text.", nameof(name));
        lock (_model)
        {
            if (_model.TranslatedAttributes.Contains(name))
            {
                throw new InvalidOperationException(
                    $"A total of '{name}' was taken without this. Set each '{name}' first.");
            }

            _model.Change(
                FeatureOf(feature), node => node with { Attributes = node.Attributes.With([make(node.Place)]) });
        }
    }

    private NumberTerm Total(string attribute, Term? root, bool isAverage)
    {
        ArgumentNullException.ThrowIfNull(attribute);
        lock (_model)
        {
            var names = _model.Features.SelectMany(feature => feature.Attributes).Select(given => given.Name);
            if (!names.Contains(attribute))
            {
                throw new CnfException(
                    ModelCodes.UnknownName,
                    $"No feature has an attribute '{attribute}'.{NearestWords.Suggestion(attribute, names)}");
            }

            var subtree = root is null ? -1 : FeatureOf(root);
            return new NumberTerm(
                _model, new FeatureTerms(_model).Total(attribute, subtree, _model.Features.Count, isAverage));
        }
    }

    private void RequireNewWord(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (!NameLines.CanCarryWord(name) || _model.Words.ContainsKey(name) || _model.Find(name) is not null)
        {
            throw new ArgumentException(
                "A number needs a name of its own: one word that begins with a letter and is no keyword of DIMACS.",
                nameof(name));
        }
    }
}
