using System.Text;
using System.Text.Json;
using CnfPrep.Formulas;
using CnfPrep.Tests.Modelling;

namespace CnfPrep.Tests.Library;

/// <summary>What a page and a saved order need. The answers themselves are checked by ShopPropertyTests.</summary>
public class ConfigurationTests
{
    private const string Model = """
        features
            Bike {abstract}
                mandatory
                    Integer Size {label 'Frame size', min 44, max 52, step 4}
                alternative
                    Steel {kg 3}
                    Carbon {kg 1}
                optional
                    Rack {label 'Rear rack', kg 2}
                    Seat {kg 4}
                    "2"
        constraints
            /// A carbon frame has no eyelets.
            Carbon => !Rack
            Seat => Size > 44
            sum(kg) <= 8
        """;

    private static readonly Configuration Empty = Open(Model).Configure();
    private static readonly FeatureTree Features = Empty.Features;

    [Fact]
    public void A_reason_on_a_sum_puts_it_first_and_gives_the_least_total()
    {
        var reason = Empty.With(Features["Rack"]).Why(Features["Seat"])!;

        Assert.Equal("Seat is not possible with Rear rack.", reason.Description);
        Assert.Equal(RuleKind.Sum, reason.Rules[0].Kind);
        Assert.Equal([new TotalBound("kg", 9, IsLeast: true, Unit: null)], reason.Totals);
        var worded = Assert.Single(reason.Rules, rule => rule.Description == "A carbon frame has no eyelets.");
        Assert.Equal(["Carbon", "Rack"], worded.Features);
    }

    [Fact]
    public async Task An_evaluation_is_serialised_and_waits_for_its_turn()
    {
        var seated = Empty.With(Features["Seat"]);
        var evaluations = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => Task.Run(() => seated.EvaluateAsync())));
        var json = JsonSerializer.SerializeToElement(evaluations[^1]);

        Assert.All(evaluations, evaluation => Assert.Equal(8, evaluation.Count));
        Assert.Equal("8", json.GetProperty("count").GetString());
        Assert.Equal("impossible", json.GetProperty("states").GetProperty("Rack").GetString());
        Assert.Equal("""[{"min":48,"max":52}]""", json.GetProperty("values").GetProperty("Size").GetProperty("ranges").GetRawText());
        Assert.Empty(Empty.Choices);
    }

    [Fact]
    public void A_visitors_text_is_only_ever_a_name()
    {
        Assert.All(["*", "S*", "1", "-Rack", "Size=44"], text => Assert.Null(Features.Find(text)));
        Assert.Null(Empty.Without(Features["2"]).Conflict());
    }

    [Fact]
    public void A_wrong_kind_of_value_and_another_models_feature_are_refused_at_once()
    {
        var other = Open("features\n Car\n  optional\n   Rack").Configure().Features["Rack"];

        Assert.Equal(NameCodes.OtherModel, Assert.Throws<CnfException>(() => Empty.With(other)).Diagnostic.Code);
        Assert.Throws<CnfException>(() => Empty.With(Features["Rack"], 2));
        Assert.Throws<CnfException>(() => Empty.With(Features["Size"], "44"));
        Assert.Equal(RuleKind.Range, Empty.With(Features["Size"], 45).Conflict()!.Rules.Single().Kind);
    }

    [Fact]
    public void An_order_is_checked_against_a_later_model()
    {
        var order = Empty.With(Features["Rack"]).With(Features["Size"], 48).ToJson();
        var later = Model.Replace("\"2\"", "Bell", StringComparison.Ordinal) + "\n    Rack => Size > 48\n    Steel => Bell";
        var same = Read(Model, order);
        var changed = Read(later, order);

        Assert.True(same.IsValid);
        Assert.Equal("Rack, Size=48", same.Configuration.ToString());
        Assert.False(changed.IsValid);
        Assert.Equal(["2"], changed.Gone);
        Assert.Equal(["Bell"], changed.New);
        Assert.Equal(["Rack => Size > 48", "Steel => Bell"], changed.BrokenRules.Select(rule => rule.Text));
    }

    [Theory]
    [InlineData("A\n\"B b\"\n", true, "")]
    [InlineData("\"B b\"\n", false, "")]
    [InlineData("A\r\nOld\r\n", false, "Old")]
    [InlineData("""<configuration><feature name="A" automatic="selected"/><feature name="Old" manual="unselected"/></configuration>""", true, "Old")]
    [InlineData("""<configuration><feature name="A" manual="selected"/><feature name="Old" manual="selected"/></configuration>""", false, "Old")]
    [InlineData("""<configuration><feature name="B b" manual="selected"/><feature name="A"/></configuration>""", false, "")]
    public void FeatureIDEs_orders_are_read(string order, bool isValid, string gone)
    {
        const string Plain = "features\n R {abstract}\n  optional\n   A\n   \"B b\"\nconstraints\n \"B b\" => A";
        var check = Read(Plain, order, order[0] == '<' ? "order.xml" : "order.config");
        Assert.Equal((isValid, gone), (check.IsValid, string.Join(',', check.Gone)));
    }

    private static Session Open(string model) =>
        Products.Resaved(Preprocessor.Run(Formula.Parse(model), new() { FreezeNamed = true })).OpenSession();

    private static OrderCheck Read(string model, string order, string name = "order.json") =>
        Open(model).ReadOrder(new MemoryStream(Encoding.UTF8.GetBytes(order)), name);
}
