using System.Globalization;
using CnfPrep.Formulas;
using CnfPrep.Translation;
using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>Asks whether an unsatisfiable formula has no model even without the part that is its property.</summary>
/// <param name="formula">The original.</param>
/// <param name="property">The texts of rules or patterns of them, clauses by their numbers, or assumptions.</param>
/// <param name="assumptions">Those of the check.</param>
internal sealed class FormulaVacuity(
    CnfDocument formula, IReadOnlyList<WordList> property, IReadOnlyList<WordList> assumptions)
{
    private const int RulesShown = 20;

    /// <summary>Null if the rest has a model; and otherwise what clashes.</summary>
    public string? Find(CancellationToken cancellation)
    {
        if (property.Count == 0)
        {
            throw UsageCodes.Refusal(
                "A check for vacuity has to know which rules are the property. Name them in --property, or Property.");
        }

        var words = SignalWords.Split(property);
        var assumed = assumptions.SelectMany(list => list.Split(formula.Words, isSigned: true)).ToList();
        var leftOut = words.Except(assumed).SelectMany(ClausesOf).ToHashSet();
        var choices = formula.Words.AssumptionsOf(assumed.Except(words));

        // A tautology takes each clause's place, so that the rules keep theirs.
        var clauses = new ClauseList();
        foreach (var clause in formula.Clauses)
            clauses.Add(leftOut.Contains(clauses.Count) ? [1, -1] : clause);
        var rest = formula with { Clauses = clauses, Counting = null, Projection = null };
        if (Refusal(rest) is not { } conflict)
            return null;
        if (formula.Rules is null)
            conflict = Refusal(rest with { Rules = RuleForEachClause() })!;
        var reasons = ConflictWording.Lines(conflict, RulesShown);
        return string.Join('\n', ["The check is vacuous: there is no model even without the property.", .. reasons]);

        Conflict? Refusal(CnfDocument document) =>
            Preprocessor.Run(new Formula(document), new(), cancellation: cancellation)
            .OpenSession()
            .Ask((inquiry, lease) => inquiry.Refusal(lease, choices), cancellation);
    }

    private static RuleSpan RuleOfClause(int index) =>
        new(new Rule(Invariant($"clause {index + 1}"), File: null, Line: 0), index, index + 1);

    private RuleTable RuleForEachClause() => new([.. Enumerable.Range(0, formula.Clauses.Count).Select(RuleOfClause)]);

    private IEnumerable<int> ClausesOf(string word)
    {
        var spans = formula.Rules?.Spans ?? [];
        var numbers = word.Split('-').Select(NumberOf).ToList();
        if (!spans.Any(span => span.Rule.Text == word) && numbers is [> 0] or [> 0, > 0] && numbers[0] <= numbers[^1])
            return Enumerable.Range(numbers[0] - 1, numbers[^1] - numbers[0] + 1);
        var named = SignalWords.Matching(spans, span => [span.Rule.Text, span.Rule.Description], [new(word)], "rule");
        return named.SelectMany(span => Enumerable.Range(span.First, span.End - span.First));
    }

    /// <summary>That of a clause, from 1; or else 0.</summary>
    private int NumberOf(string word) =>
        word == "last" ? formula.Clauses.Count
        : int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && number <= formula.Clauses.Count ? number
        : 0;
}
