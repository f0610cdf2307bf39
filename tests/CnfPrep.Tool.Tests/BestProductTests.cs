using System.Text.Json;

namespace CnfPrep.Tool.Tests;

public sealed class BestProductTests : ToolTest
{
    public BestProductTests() => Folder.Write("van.uvl", """
        features
            Van {price 100}
                alternative
                    Diesel {price 10, range 800}
                    Electric {price 30.5, range 300, default true}
                optional
                    Tank {price 5, range 200}
                    String Sign
        constraints
            Tank => Diesel
        """);

    [Theory]
    [InlineData("--minimize price --maximize range", "price is 110, proved least", "range is 800, proved greatest")]
    [InlineData("--maximize range --minimize=price", "range is 1000, proved greatest", "price is 115, proved least")]
    [InlineData("--maximize range,-price", "range is 1000, proved greatest", "price is 115, proved least")]
    public void Goals_count_in_their_order_and_the_answer_verifies(string goals, string first, string second)
    {
        Run($"solve van.uvl {goals} -o best").Expect(10);
        Assert.EndsWith($"# {first}\n# {second}\n", Read("best"), StringComparison.Ordinal);
        Run("verify van.uvl best").Expect(0);
    }

    [Fact]
    public void A_new_price_list_needs_only_the_stack()
    {
        Folder.Write("prices.csv", "feature;price\nElectric;-0,5\n");
        Run("preprocess van.uvl").Expect(0);
        var answer = Run("solve van.stack --attributes prices.csv --minimize price --format json").Expect(10).Output;
        var goal = JsonDocument.Parse(answer).RootElement.GetProperty("goals")[0];
        Assert.Equal(
            (99.5m, true), (goal.GetProperty("total").GetDecimal(), goal.GetProperty("isProved").GetBoolean()));
    }

    [Theory]
    [InlineData("--complete --assume Sign=Hello", 10, "Electric = true\nTank = false\nSign = \"Hello\"")]
    [InlineData("--assume Sign=Hello", 10, "Sign = \"Hello\"")]
    [InlineData("--assume Sign=Hello --models 2", 10, "Sign = \"Hello\"")]
    [InlineData("--repair --assume Electric,Tank", 20, "# Give up Electric, and take Diesel.")]
    [InlineData("--maximize range --assume price<=114.99", 10, "range is 800, proved greatest")]
    [InlineData("--assume Electric,price<=130", 20, "The total price would be at least 130.5.")]
    [InlineData("--repair --assume Electric,price<=130", 20, "# Give up Electric, and take Diesel.")]
    [InlineData("--assume prize<=130", 1, "'price'?")]
    [InlineData("--assume price<=cheap", 1, "Give a number")]
    [InlineData("--minimize prize --assume Electric,Tank", 1, "'price'?")]
    [InlineData("--minimize price --models 2", 2, "one model")]
    public void Other_products_are_asked_for(string options, int exitCode, string words) =>
        Run($"solve van.uvl {options}").Expect(exitCode).Says(words);

    [Fact]
    public void The_optima_of_public_models_are_those_that_other_solvers_proved()
    {
        foreach (var row in File.ReadLines(Outside.Shared("prices/index.tsv")).Skip(1).Select(line => line.Split('\t')))
        {
            var model = Directory.GetFiles(Outside.Shared("models"), $"{row[0]}.uvl*").Single();
            var solve = $"solve {model} --attributes {Outside.Shared($"prices/{row[0]}.csv.xz")} --timeout 120";
            Run($"{solve} --minimize price").Expect(10).Says($"# price is {row[1]}, proved least");
            Run($"{solve} --maximize price").Expect(10).Says($"# price is {row[2]}, proved greatest");
        }
    }
}
