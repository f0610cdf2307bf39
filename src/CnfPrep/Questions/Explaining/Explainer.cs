using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>Answers "why can this clause go?", property by property. Nothing counts as frozen here.</summary>
internal sealed class Explainer
{
    private const long DefaultSteps = 50_000_000;
    private const int CasesShown = 16;

    private readonly Subject _subject;
    private readonly PreprocessOptions _options;
    private readonly List<Finding> _findings = [];

    private Explainer(Subject subject, PreprocessOptions options)
    {
        _subject = subject;
        _options = options;
    }

    /// <param name="document">The formula, which need not have the clause.</param>
    /// <param name="clause">Numbers or names, separated by commas, or by spaces where no name has one.</param>
    /// <param name="witness">An assignment to check, in the same form.</param>
    /// <param name="options">The budget, which each property gets afresh, and the bounds on blocking sets.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Explanation Explain(
        CnfDocument document, string clause, string? witness,
        PreprocessOptions options, CancellationToken cancellation = default)
    {
        options.Validate();
        var words = new VariableWords(document.Names, document.VariableCount, Limits.MaxVariable);
        var subject = new Subject(document, Parse(clause), Parse(witness ?? ""), cancellation);
        var explainer = new Explainer(subject, options);
        explainer.FindAll();
        var given = witness is null ? null : explainer.Decide(
            "witness", () => new WitnessSearch(subject).Check(subject.Witness));
        return new Explanation(subject.Show(subject.Clause), subject.IsInFormula, explainer._findings, given);

        int[] Parse(string text) => WordList.Literals([new WordList(text, IsLikeClause: true)], words);
    }

    private void FindAll()
    {
        var hierarchy = new HierarchyFindings(_subject);
        Add("se", hierarchy.Subsumed, countsEmptyClause: true);
        Add("hte", () => hierarchy.Test(Extension.Hidden, Criterion.Tautology));
        Add("hse", () => hierarchy.Test(Extension.HiddenOrSubsumed, Criterion.Tautology), countsEmptyClause: true);
        Add("ate", () => hierarchy.Test(Extension.Asymmetric, Criterion.Tautology), countsEmptyClause: true);
        foreach (var (suffix, criterion) in new[] { ("bce", Criterion.Blocked), ("cce", Criterion.Covered) })
        {
            Add(suffix, () => hierarchy.Test(Extension.None, criterion));
            Add("h" + suffix, () => hierarchy.Test(Extension.Hidden, criterion));
            Add("a" + suffix, () => hierarchy.Test(Extension.Asymmetric, criterion), countsEmptyClause: true);
        }

        Add("rate", hierarchy.ResolventsImplied, countsEmptyClause: true);
        Add("set-blocked", () => BlockingSets(null));
        Add("super-blocked", () => BlockingSets(_options.MaxExternal));
        Add("pr", () => new WitnessSearch(_subject).Search());
        Add("redundant", Redundant, countsEmptyClause: true);
    }

    private void Add(string property, Func<(Verdict, List<string>)> test, bool countsEmptyClause = false) =>
        _findings.Add(
            _subject.IsTautology ? new Finding(property, Verdict.Yes, ["It is a tautology."])
            : countsEmptyClause && _subject.HasEmptyClause ? new Finding(
                property, Verdict.Yes, ["The formula has the empty clause."])
            : Decide(property, test));

    private Finding Decide(string property, Func<(Verdict, List<string>)> test)
    {
        _subject.Formula.Budget.Allow(_options.Budget ?? DefaultSteps);
        var (verdict, evidence) = test();
        if (verdict == Verdict.Unknown)
        {
            evidence.Add(_subject.Formula.Budget.WasExhausted
                ? "The budget ran out. Raise it with --budget."
                : "The search reached --max-set-size or --max-external.");
        }

        return new Finding(property, verdict, evidence);
    }

    private (Verdict, List<string>) BlockingSets(int? maxSplits)
    {
        var search = new BlockingSetSearch(_subject.Formula, _options.MaxSetSize, maxSplits);
        if (!search.IsRedundant(_subject.Clause))
            return (search.WasCutShort ? Verdict.Unknown : Verdict.No, []);

        var evidence = new List<string>();
        for (var index = 0; index < Math.Min(search.Cases.Count, CasesShown); index++)
        {
            var repair = search.Cases[index];
            var conditions =
                repair.Clause[_subject.Clause.Length..].ToArray().Select(literal => _subject.Show(~literal)).ToList();
            var subject = conditions.Count == 0 ? "It" : $"Where {string.Join(" and ", conditions)}, it";
            evidence.Add($"{subject} is blocked by the set {_subject.Show(repair.BlockingSet)}.");
            evidence.Add(
                $"Reconstruction: if {_subject.Show(repair.Clause)} is false, set all of "
                + $"{_subject.Show(repair.BlockingSet)} true.");
        }

        if (search.Cases.Count > CasesShown)
            evidence.Add(FormattableString.Invariant($"There are {search.Cases.Count - CasesShown} more cases."));
        return (Verdict.Yes, evidence);
    }

    private (Verdict, List<string>) Redundant()
    {
        if (_findings.Find(finding => finding.Verdict == Verdict.Yes) is { } sufficient)
            return (Verdict.Yes, [$"It follows from {sufficient.Property}."]);

        var formula = _subject.Formula;
        var solver = new CdclSearch(formula.Budget);
        foreach (var clause in formula.Clauses)
            solver.AddClause(formula[clause]);
        var without = solver.Solve([], CancellationToken.None);
        if (without == SolveStatus.Unsatisfiable)
            return (Verdict.Yes, ["The formula is unsatisfiable without it, by the embedded solver's word."]);

        solver.AddClause(_subject.Clause);
        return (without, solver.Solve([], CancellationToken.None)) switch
        {
            (_, SolveStatus.Satisfiable) =>
                (Verdict.Yes, ["The formula is satisfiable with it, and so without it too."]),
            (SolveStatus.Satisfiable, SolveStatus.Unsatisfiable) =>
                (Verdict.No,
                    ["The formula is satisfiable without it, and unsatisfiable with it "
                        + "by the embedded solver's word."]),
            _ => (Verdict.Unknown, []),
        };
    }
}
