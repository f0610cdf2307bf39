using static CnfPrep.Tests.Dimacs.Texts;

namespace CnfPrep.Tests.Dimacs;

public sealed class FormulaTests
{
    [Fact]
    public void A_formula_is_built_clause_by_clause()
    {
        var formula = new Formula();
        formula.AddClause(1, -2);
        formula.AddClause();
        formula.SetName(3, "Roof");
        formula.SetName(1, "Rails");
        formula.SetName(3, "Sun roof");
        Assert.Equal(Lines("c 1 Rails / c 3 Sun roof / p cnf 3 2 / 1 -2 0 / 0 / "), Saved(formula));
    }

    [Fact]
    public void A_change_does_not_reach_those_who_took_the_formula_before()
    {
        var formula = Read("p cnf 5 1 / 1 0");
        var taken = new Formula(formula.Document);
        formula.AddClause(2);
        formula.SetName(1, "A");
        Assert.Equal(Lines("p cnf 5 1 / 1 0 / "), Saved(taken));
        Assert.Equal(Lines("c 1 A / p cnf 5 2 / 1 0 / 2 0 / "), Saved(formula));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(int.MinValue)]
    [InlineData(250_000_001)]
    public void A_literal_outside_the_range_is_refused(int literal) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new Formula().AddClause(1, literal));

    [Theory]
    [InlineData("")]
    [InlineData(" padded")]
    [InlineData("two\n1 0")]
    [InlineData("2 0")]
    public void A_name_that_would_not_read_back_is_refused(string name) =>
        Assert.Throws<ArgumentException>(() => new Formula().SetName(1, name));

    [Fact]
    public void Every_width_of_number_is_written_as_dotnet_formats_it()
    {
        var formula = new Formula();
        var variables = Enumerable.Range(1, 20_000)
            .Concat(Enumerable.Range(1, 25_000).SelectMany(step => new[] { (step * 10_000) - 1, step * 10_000 }));
        foreach (var variable in variables)
            formula.AddClause(variable, -variable);
        Assert.Equal($"p cnf 250000000 70000 {Show(formula.Clauses)} ", Saved(formula).Replace('\n', ' '));
    }
}
