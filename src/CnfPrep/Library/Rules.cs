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
    private readonly RuleSet _rules = new();

    private TermGraph Graph => _rules.Graph;

    /// <summary>The variable of this name, which is made on first use. The name may be in double quotes.</summary>
    /// <exception cref="ArgumentException">
    /// The name is empty or has a line break; or it is not in quotes, and has outer spaces or reads as a clause.
    /// </exception>
    public Term Variable(string name)
    {
        name = NameLines.OfArgument(name);
        lock (Graph)
        {
            return _rules.HasWord(name)
                ? throw new ArgumentException($"'{name}' is the name of a number.", nameof(name))
                : new Term(Graph, _rules.Find(name) ?? _rules.AddVariable(name));
        }
    }

    /// <summary>Makes the variables of a binary number, lowest bit first. Answers show them in one piece.</summary>
    /// <exception cref="ArgumentException">The name is taken, or is not one word.</exception>
    public IReadOnlyList<Term> Bits(string name, int width)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(width);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(width, ModelLimits.MaxBits);
        lock (Graph)
        {
            RequireNewWord(name);
            Literal[] bits = [.. Enumerable.Range(0, width).Select(_ => Graph.NewVariable())];
            _rules.AddWord(name, bits);
            return Array.ConvertAll(bits, bit => new Term(Graph, bit));
        }
    }

    /// <summary>
    /// Has answers show some terms as a binary number, such as a circuit's output. The lowest bit comes first.
    /// </summary>
    /// <exception cref="ArgumentException">The name is taken or is not one word, or there is no bit.</exception>
    public void Show(string name, params IEnumerable<Term> bits)
    {
        ArgumentNullException.ThrowIfNull(bits);
        Literal[] literals = [.. bits.Select(bit => (bit ?? throw new ArgumentNullException(nameof(bits))).In(Graph))];
        ArgumentOutOfRangeException.ThrowIfZero(literals.Length, nameof(bits));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(literals.Length, ModelLimits.MaxBits, nameof(bits));
        lock (Graph)
        {
            RequireNewWord(name);
            _rules.AddWord(name, literals);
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
        ArgumentOutOfRangeException.ThrowIfNegative(line);
        var isFullPath = file is ['/' or '\\', ..] or [_, ':', ..];
        var place = isFullPath || string.IsNullOrWhiteSpace(file) ? RuleText.FileName(file) : RuleText.OneLine(file);
        var rule = new Rule(RuleText.OneLine(text) is [_, ..] words ? words : "a rule with no text", place, line);
        lock (Graph)
            _rules.Require(term.In(Graph), rule);
    }

    /// <summary>
    /// Translates the rules so far. Helper variables have no name and follow from the others, so the formula has
    /// exactly one model for each solution of the rules.
    /// </summary>
    /// <exception cref="CnfException">The formula would be past a limit.</exception>
    public Formula ToFormula(CancellationToken cancellation = default)
    {
        lock (Graph)
            return new Formula(_rules.Translate([], cancellation));
    }

    private void RequireNewWord(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (!NameLines.CanCarryWord(name) || _rules.HasWord(name) || _rules.Find(name) is not null)
        {
            throw new ArgumentException(
                "A number needs a name of its own: one word that begins with a letter and is no keyword of DIMACS.",
                nameof(name));
        }
    }
}
