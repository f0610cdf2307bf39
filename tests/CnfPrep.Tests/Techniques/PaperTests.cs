using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Questions;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Techniques;

/// <summary>The formulas printed in the papers. Each is about its first clause.</summary>
public class PaperTests
{
    private const string CoveredNotPr = "1 2, 3 -1, -3 -4, 4 -2, 3 5 6, 3 5 -6, 3 -5 6, 3 -5 -6, 4 7 8, 4 7 -8, 4 -7 8, 4 -7 -8";

    [Theory]
    [InlineData("1 2 3, 1 -2 4, 1 -3 -4, -1 -2 -3, -1 2 -4, -1 3 4", "cce", "abce")]
    [InlineData("2 3, 1 2, 1 3, -1 4, -1 5, -2 4, -2 -5, -3 -4, -3 5, -4 -5", "hcce", "cce")]
    [InlineData("1 2 3, 1 2 -3, 1 -2 3, 1 -2 -3, -1 2 3, -1 2 -3, -1 -2 3, -1 -2 -3, 1 2 4, 1 2 -4, 1 -2 4, 1 -2 -4", "acce", "hcce")]
    [InlineData("1 2 3, -1 -4, -1 5, -2 -4, -2 -5, -3 4", "cce", "rate")]
    [InlineData(CoveredNotPr, "cce", "pr")]
    [InlineData(CoveredNotPr, "redundant", "pr")]
    [InlineData("1 2, 3 2 -1, -2 -3, -2 1", "super-blocked", "set-blocked")]
    [InlineData("1 2, -1 2, -2 1", "set-blocked", "acce")]
    [InlineData("1 2, 3 4, 1 -3, 2 -4", "ate", "se")]
    public void The_first_clause_has_one_property_and_not_the_other(string clauses, string holds, string fails)
    {
        var sample = Sample.Of(clauses);
        var findings = Explainer.Explain(sample.ToFormula().Document, Sample.Key(sample.Clauses[0]), null, new()).Findings.ToDictionary(finding =>
            finding.Property);

        Assert.Equal((Verdict.Yes, Verdict.No), (findings[holds].Verdict, findings[fails].Verdict));
        Assert.NotEmpty(findings[holds].Evidence);
        Promises.Check(sample, [], new() { Techniques = [.. RandomOptions.TechniqueNames.Intersect([holds])] });
    }

    [Fact]
    public void Up_redundancy_removes_the_long_clause_and_keeps_the_one_inside_it()
    {
        var left = Preprocessor.Run(Sample.Of("1 2, 1 2 3 4, 1 -3, 2 -4").ToFormula(), new() { Techniques = ["ate"] });
        Assert.Equal(["-3 1", "-4 2", "1 2"], Sample.Of(left.Formula).Keys());
    }

    [Fact]
    public void A_search_that_the_budget_ends_is_unknown()
    {
        var findings = Explainer.Explain(Sample.Of(CoveredNotPr).ToFormula().Document, "1 2", null, new() { Budget = 1 }).Findings;
        Assert.Equal(Verdict.Unknown, findings.Single(finding => finding.Property == "pr").Verdict);
    }

    [Fact]
    public void Evidence_speaks_in_names()
    {
        var formula = Formula.Parse("c 1 Heated Seats\nc 2 Radio\nc 3 Battery\np cnf 3 2\n-1 3 0\n-3 2 0\n");
        var hidden = Explainer.Explain(formula.Document, "-Heated Seats, Radio", null, new()).Findings.Single(finding => finding.Property == "hte");
        Assert.Equal(
            ["Add -Battery, from the clause (-Heated Seats, Battery).", "The extended clause contains the clause (Radio, -Battery)."],
            hidden.Evidence.Take(2));
    }

    [Fact]
    public void A_long_covered_chain_takes_linear_work_and_space()
    {
        const int Length = 100_000;
        var chain = new Formula();
        chain.AddClause(1);
        for (var variable = 1; variable < Length - 1; variable++)
            chain.AddClause(-variable, variable + 1);
        chain.AddClause(-(Length - 1), Length, Length + 1);
        chain.AddClause(-Length, -(Length + 1));

        // Driven by hand, since a whole run would take the chain apart from its blocked end.
        var stack = new RecordStack();
        var variables = VariableMap.For(chain.Document);
        var loader = new ClauseLoader(variables.Count, chain.ClauseCount, 3 * Length);
        loader.Add(chain.Document.Clauses, variables);
        var formula = new WorkingFormula(loader, variables, _ => false, stack, proof: null, new Budget(CancellationToken.None));
        var lookahead = new Lookahead(formula, new Propagator(formula.Budget), Extension.None);
        var covering = new Covering(formula, lookahead, addsCoveredLiterals: true);
        Assert.True(lookahead.Falsify(formula[default], Literal.None) && covering.IsRedundant(formula[default]));
        formula.RemoveCovered(default, covering.Extension, covering.Steps);

        Assert.InRange(formula.Budget.Spent, Length, 10 * Length);
        Assert.InRange(stack.SizeInWords, Length, 4 * Length);
        bool[] isTrue = [.. Enumerable.Range(0, 2 * variables.Count).Select(code => new Literal(code).IsNegative)];
        stack[0].Replay(isTrue);
        Assert.True(chain.Clauses.All(clause => clause.Any(literal => isTrue[variables.ToLiteral(literal).Code])));
    }
}
