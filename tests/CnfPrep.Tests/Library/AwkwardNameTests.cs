using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Tests.Oracle;
using static CnfPrep.Tests.Dimacs.Texts;

namespace CnfPrep.Tests.Library;

public class AwkwardNameTests
{
    private const string Digits = "c 1 Cores / c 2 4 / c 3 2 / c 4 Fan / c 5 16 / p cnf 5 1 / -2 -3 0";

    private static readonly string[] Parts =
    [
        "1",
        "2",
        "3",
        "0",
        "-",
        ",",
        "*",
        "?",
        "\"",
        "'",
        " ",
        ";",
        "A",
        "B",
        "var:",
        "#",
        "é",
        "\u00A0",
    ];

    [Fact]
    public void Any_name_can_be_typed_and_any_word_that_is_printed_can_be_handed_back() => Seeds.Each(1500, dice =>
    {
        const int Count = 6;
        var formula = new Formula();
        formula.AddClause(Count, -Count);
        var names = new Dictionary<int, string>();
        foreach (var variable in Enumerable.Range(1, Count).Where(_ => !dice.OneIn(8)))
        {
            var name = AwkwardName(dice, [.. names.Values]);
            if (NameLines.CanCarry(name) && !names.ContainsValue(name))
                formula.SetName(variable, NameQuoting.Quote(names[variable] = name));
        }

        var saved = Formula.Parse(Saved(formula));
        var words = saved.Document.Words;
        var session = Preprocessor.Run(saved).OpenSession();
        foreach (var literal in Enumerable.Range(1, Count).SelectMany(variable => new[] { variable, -variable }))
        {
            var word = session.Solve([literal, -literal]).ConflictNames[0];
            Assert.Equal([literal], WordList.Literals([new(word)], words));
            Assert.Equal([literal, -literal], session.Solve([word, words.Describe(-literal)]).Conflict);
            Assert.True(session.Solve([word]).Model[words.Describe(Math.Abs(literal))] == literal > 0);
        }

        foreach (var (variable, name) in names)
        {
            Assert.Equal(variable, saved.Names[name]);
            var (key, value) = Assert.Single(session.Forced([words.Describe(-variable)])!);
            Assert.False(value);
            Assert.Equal([variable, -variable], session.Solve([key, "-" + key]).Conflict);
            Assert.Equal([new(variable, variable)], words.VariablesOfAll(new WordList(key).Split(words, isSigned: false)));

            // The bare name is never taken for anything else: it is that variable, or an error that says what to write.
            if (name != name.Trim())
                continue;
            var failure = Record.Exception(() => Assert.Equal([variable], WordList.Literals([new(name)], words)));
            Assert.True(failure is null or CnfException { Diagnostic.Code: "CNF5004" }, failure?.Message);
        }
    });

    [Fact]
    public void A_name_that_is_another_variables_number_is_an_error_that_shows_both_spellings()
    {
        var session = Preprocessor.Run(Read(Digits)).OpenSession();
        var fault = Fault(() => session.Solve(["4", "2"]));
        Assert.Equal("CNF5004", fault.Code);
        Assert.Contains("write \"4\". For variable number 4, write var:4.", fault.Message, StringComparison.Ordinal);

        Assert.Equal(["\"4\"", "\"2\""], session.Solve(["\"4\"", "\"2\""]).ConflictNames);
        Assert.Equal(SolveStatus.Satisfiable, session.Solve(["var:4", "var:2"]).Status);
        Assert.True(session.Solve(["16"]).Model[5]);
        Assert.False(session.Forced(["\"4\""])!["2"]);
        Assert.True(session.Solve(["\"4\"", "-Fan"]).Model["4"]);
    }

    [Theory]
    [InlineData("Disk 1,5 TB", new[] { 1 })]
    [InlineData("SSD, -Disk 1,5 TB ,3", new[] { 2, -1, 3 })]
    [InlineData("-\"Disk 1,5 TB\",\"SSD\"", new[] { -1, 2 })]
    [InlineData("\"SSD\",\"Fan\"", new[] { 2, 3 })]
    [InlineData("", new int[0])]
    public void A_list_keeps_the_commas_of_a_name(string list, int[] expected) =>
        Assert.Equal(
            expected, WordList.Literals([new(list)], Read("c 1 Disk 1,5 TB / c 2 SSD / c 3 Fan / c 4 SSD,Fan / p cnf 4 0").Document.Words));

    [Fact]
    public void A_misspelt_name_gets_the_nearest_and_the_names_can_be_listed()
    {
        var product = Preprocessor.Run(Formula.Parse(ConfiguratorTests.Car));
        Assert.Contains("Did you mean 'Sunroof'?", Fault(() => product.Solve(["-sunrof"])).Message, StringComparison.Ordinal);
        Assert.Contains("Did you mean 'Steel Roof'?", Fault(() => product.Solve().Model["Steel"]).Message, StringComparison.Ordinal);
        Assert.Equal(["8", "9", "Car", "Convertible", "Jet Engine", "Roof Rails", "Steel Roof", "Sunroof"], product.Names.Keys);
        Assert.Equal(4, product.Names["Roof Rails"]);
    }

    [Fact]
    public void Added_clauses_are_matched_by_name()
    {
        var product = Preprocessor.Run(Read("c 1 Steel / c 2 Carbon / p cnf 3 1 / 1 2 0"));
        var banned = product.Extend(Read("c 1 Carbon / c 9 Gold / p cnf 9 2 / -1 0 / 1 9 0")).OpenSession().Forced([])!;
        Assert.Equal([new("Carbon", false), new("Gold", true), new("Steel", true)], banned);
        Assert.Equal(3, product.Extend(Read("c 3 Spare / p cnf 3 1 / -1 3 0")).Names["Spare"]);
    }

    [Theory]
    [InlineData("c 1 Karbon / p cnf 1 1 / -1 0", "Did you mean 'Carbon'?")]
    [InlineData("c 1 Carbon / p cnf 2 1 / -1 2 0", "variable 2 has no name")]
    [InlineData("c 1 Carbon / c 3 Gold / p cnf 3 1 / -1 3 0", "'Gold'")]
    [InlineData("p cnf 3 1 / 1 0 / c size#1 1 2", "size#1")]
    public void Added_names_that_do_not_fit_are_an_error(string addition, string detail)
    {
        var fault = Fault(() => Preprocessor.Run(Read("c 1 Steel / c 2 Carbon / p cnf 3 1 / 1 2 0 / c size#1 3")).Extend(Read(addition)));
        Assert.Equal("CNF5005", fault.Code);
        Assert.Contains(detail, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Names_are_read_as_CNFgen_writes_them_and_their_absence_is_a_warning()
    {
        var named = Preprocessor.Run(Read("c varname 1 x_{1,2} / c varname 2 b / p cnf 2 1 / -1 -2 0"), new() { FreezeNamed = true });
        Assert.Equal("c 1 x_{1,2}\nc 2 b\np cnf 2 1\n-1 -2 0\n", Saved(named.Formula));
        Assert.Empty(named.Warnings);

        var unnamed = Read("c 1$ _X / p cnf 2 1 / -1 -2 0");
        Assert.Equal("CNF5006", Assert.Single(Preprocessor.Run(unnamed, new() { FreezeNamed = true }).Warnings).Code);
        Assert.Empty(Preprocessor.Run(unnamed, new() { FreezeNamed = true, FreezeNamedIsDefault = true }).Warnings);
    }

    // Often built on an earlier name, since the clashes are between names.
    private static string AwkwardName(Dice dice, string[] earlier) => (earlier.Length == 0 ? 0 : dice.Between(0, 7)) switch
    {
        1 => "-" + dice.Pick(earlier),
        2 => $"\"{dice.Pick(earlier)}\"",
        3 => $"{dice.Pick(earlier)},{dice.Pick(earlier)}",
        4 => $"{dice.Between(1, 3)}-{dice.Between(2, 7)}",
        _ => string.Concat(Enumerable.Range(0, dice.Between(1, 3)).Select(_ => dice.Pick(Parts))),
    };
}
