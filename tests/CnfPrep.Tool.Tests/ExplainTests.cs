using System.Text.Json;

namespace CnfPrep.Tool.Tests;

public sealed class ExplainTests : ToolTest
{
    [Fact]
    public void The_papers_examples_have_the_properties_that_brute_force_found()
    {
        using var expected = JsonDocument.Parse(File.ReadAllText(Outside.Shared("examples/expected.json")));
        Assert.NotEmpty(expected.RootElement.EnumerateObject());
        foreach (var example in expected.RootElement.EnumerateObject())
        {
            var clause = string.Join(' ', example.Value.GetProperty("firstClause").EnumerateArray());
            var holds = Holds($"\"{Outside.Shared($"examples/{example.Name}.cnf")}\" --clause \"{clause}\"");
            Assert.Equal([example.Name, .. Names(example.Value.GetProperty("holdsForFirstClause"))], [example.Name, .. holds]);
        }
    }

    [Fact]
    public void A_clause_may_be_given_by_name_and_need_not_be_in_the_formula()
    {
        Assert.Contains("ate", Holds("car.cnf --clause \"-Sunroof -Convertible\""));
        Assert.Equal(Holds("car.cnf --clause \"-2 5 0\""), Holds("car.cnf --clause \"-Convertible, Heated Seats\""));
        Run("explain car.cnf --clause \"-Convertible, Heated Seats\"").Expect(0).Says("bce", "Heated Seats");
        Run("explain car.cnf --clause Spoiler").Expect(1).Says("CNF5001");
    }

    private static string[] Names(JsonElement array) =>
        [.. array.EnumerateArray().Select(name => name.GetString()!).Order(StringComparer.Ordinal)];

    private string[] Holds(string arguments)
    {
        using var json = JsonDocument.Parse(Run($"explain {arguments} --json").Expect(0).Output);
        return Names(json.RootElement.GetProperty("holds"));
    }
}
