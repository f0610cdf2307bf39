using System.Text.Json;

namespace CnfPrep.Tests.Library;

/// <summary>What brute force does not see of products. ShopPropertyTests checks which ones are found.</summary>
public class ProductTests
{
    private const string Model = """
        features
            Bike
                alternative
                    Steel {price 100}
                    Carbon {price 900.5, default true}
                optional
                    Motor {price 700}
                        alternative
                            Small {price 300}
                            Large {price 500, default true}
                    Rack {price -5}
                    Integer Stem {min 60, max 120, default 90}
                    Cage cardinality [1..3] {price 10, default 2}
                    String Name
        constraints
            Carbon => !Rack
        """;

    private readonly Configuration _bike = Preprocessor.Run(Formula.Parse(Model)).OpenSession().Configure();

    private FeatureTree Features => _bike.Features;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_default_applies_under_a_chosen_parent_and_gives_way_to_choices(bool avoidsGraph)
    {
        _bike.Session.Inquiry.AvoidsGraph = avoidsGraph;
        var equipped = _bike.With(Features["Motor"]).With(Features["Rack"]).With(Features["Stem"]);

        Assert.Equal("Bike, Carbon, Cage=2", _bike.Complete()!.ToString());
        Assert.Equal("Bike, Steel, Motor, Large, Rack, Stem=90, Cage=2", equipped.Complete()!.ToString());
        Assert.Equal(
            "Bike, Carbon, Cage=2, Name=\"Ada\"", _bike.With(Features["Name"], "Ada").Complete()!.ToString());
    }

    [Fact]
    public void Totals_are_attributes_or_numbers_and_a_misspelt_one_is_refused()
    {
        Assert.Equal(new ValueRange(95, 2130.5m), _bike.Range("price"));
        Assert.Equal("Bike, Steel, Rack", _bike.Minimize("price")!.ToString());
        Assert.Equal(120, _bike.Maximize("Stem")!.TotalOf("Stem"));
        Assert.Contains(
            "'price'?", Assert.Throws<CnfException>(() => _bike.Range("prize")).Message, StringComparison.Ordinal);
        Assert.Throws<CnfException>(
            () => _bike.Range(Total.Of("cost", new Dictionary<string, decimal> { ["Rak"] = 1 })));
    }

    [Fact]
    public async Task A_repair_says_what_comes_instead_and_what_the_price_does()
    {
        var repair = Assert.Single(await _bike.With(Features["Carbon"]).RepairsAsync(Features["Rack"]));

        Assert.Equal(-805.5m, repair.ChangeOf("price"));
        Assert.Equal("Rack", repair.Configuration.ToString());
        Assert.StartsWith(
            """{"givenUp":[{"name":"Carbon","value":true}],"instead":[{"name":"Steel","value":true}],""",
            JsonSerializer.Serialize(repair, JsonSerializerOptions.Web),
            StringComparison.Ordinal);
    }
}
