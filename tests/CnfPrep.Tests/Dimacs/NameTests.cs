using CnfPrep.Formulas;
using static CnfPrep.Tests.Dimacs.Texts;

namespace CnfPrep.Tests.Dimacs;

public sealed class NameTests
{
    [Fact]
    public void A_name_is_the_rest_of_its_line_wherever_that_stands()
    {
        var names = Read("c 3 Heated Seats  / c 1 a=b:c-ü / p cnf 4 1 / 1 0 / c 2$ _X12 / c 4 16").Document.Names;
        Assert.Equal(
            [new(3, "Heated Seats"), new(1, "a=b:c-ü"), new(2, "_X12", IsHelper: true), new VariableName(4, "16")], names.Variables);
    }

    [Fact]
    public void A_name_on_several_variables_loads_and_fails_only_when_asked_for()
    {
        var names = Read("c 1 k!0 / c 2 k!0 / p cnf 2 0").Document.Words;
        Assert.Contains("1, 2", Fault(() => names.LiteralOfKey("k!0")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Bit_vectors_are_named_after_the_clauses()
    {
        var word = Assert.Single(Read("p cnf 6 1 / 5 6 0 / c main::1::x!0@1#2 5 -6 FALSE TRUE").Document.Names.Words);
        Assert.Equal("main::1::x!0@1#2", word.Name);
        Assert.Equal([5, -6, WordName.False, WordName.True], word.Bits);
    }

    [Theory]
    [InlineData("c 04")]
    [InlineData("c 04 collisions")]
    [InlineData("c 3")]
    [InlineData("c goal: 14")]
    [InlineData("c nbActions: 7180")]
    [InlineData("c nb variables: 106190")]
    [InlineData("c Gate #1: and (AND2_0): out = 7, in = 19771 20843")]
    [InlineData("c Total gates: 5")]
    [InlineData("c 2020 was the year")]
    [InlineData("c seed 123456")]
    [InlineData("c 1 -2 0")]
    [InlineData("c -1 2 0")]
    [InlineData("c 1st clause")]
    [InlineData("c ind is short for independent")]
    [InlineData("c p cnf 99 99")]
    [InlineData("c \u00069th 9")]
    [InlineData("c")]
    public void Prose_names_nothing_and_adds_no_variable(string comment) =>
        Assert.Equal("p cnf 20 2\n1 0\n2 0\n", Saved(Read($"{comment} / p cnf 20 2 / 1 0 / {comment} / 2 0 / {comment}")));

    [Fact]
    public void A_word_and_a_number_before_the_last_clause_are_prose() =>
        Assert.Empty(Read("c seed 1 / p cnf 2 2 / 1 0 / c step 2 / 2 0").Document.Names.Words);

    [Fact]
    public void Projection_lines_add_up()
    {
        var projection = Read("c ind 4 2 0 / p cnf 5 1 / c p show 1 2 0 / 1 0 / c ind 5").Document.Projection!;
        Assert.Equal([1, 2], projection.Variables);
        Assert.Equal([2, 4, 5], projection.Independent!);
    }

    [Theory]
    [InlineData("c a 1 2 / p cnf 2 1 / 1 0", "a")]
    [InlineData("c a 1 2 / c carry 2 / p cnf 2 1 / c b -2 1 / 1 0", "a carry b")]
    [InlineData("c seed 2 / c grid 2 2 / p cnf 2 1 / 1 0", "")]
    [InlineData("c a 1 3 / p cnf 2 1 / 1 0 / c b 1", "b")]
    public void Bits_are_named_above_the_header_too_and_settings_are_not(string text, string names) =>
        Assert.Equal(names, string.Join(' ', Read(text).Document.Names.Words.Select(word => word.Name)));

    [Theory]
    [InlineData("c seed 2 / p cnf 2 1 / 1 0", "'seed'")]
    [InlineData("c 3 Roof / p cnf 2 1 / 1 0", "'c 3 Roof'")]
    public void A_line_that_could_be_a_name_and_is_not_gets_a_note(string text, string quoted) =>
        Assert.Contains(quoted, Assert.Single(Read(text).Notes), StringComparison.Ordinal);

    [Theory]
    [InlineData("2 0")]
    [InlineData(" Oak")]
    [InlineData("\"2 0\"")]
    [InlineData("\"Oak\"")]
    public void Any_name_reads_back_from_its_line(string name) =>
        Assert.Equal(name, Formula.Parse($"c 1 {NameLines.Encode(name)}\np cnf 1 0").Document.Names.NameOf(1));

    [Fact]
    public void A_no_break_space_does_not_turn_a_multiplier_into_prose() =>
        Assert.Equal("CNF1003", Assert.Throws<CnfException>(() => Read("c MUST\u00A0MULTIPLY BY 4 / p cnf 1 0")).Diagnostic.Code);

    [Theory]
    [InlineData("c 2 Heated Seats / c 1$ _X1 / c ind 1 2 3 4 5 6 7 8 9 10 12 0 / p cnf 12 2 / 1 -2 0 / 0 / c x#1 1 -2 TRUE FALSE / ")]
    [InlineData("p cnf 1 0 / c p show 0 / c x#1 1 / ")]
    public void What_is_written_reads_back_the_same(string text) => Assert.Equal(Lines(text), Saved(Read(text)));
}
