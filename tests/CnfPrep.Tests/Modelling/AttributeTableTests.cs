using System.Text;
using CnfPrep.Formulas;

namespace CnfPrep.Tests.Modelling;

public sealed class AttributeTableTests : IDisposable
{
    private const string Model = """
        features
            Bike
                optional
                    Rack {price 1, kg 2}
                    "Light, front" {kg 1}
        constraints
            sum(kg) <= 3
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("utf-8", "feature,price\nRack,1234.5\n\"Light, front\",-2\n")]
    [InlineData("utf-8", "Prices for 2027;\r\n\r\nName;Price\r\nRack;1.234,50\r\nLight, front;-2\r\n;\r\n")]
    [InlineData("utf-8", "Prices\nNo;Name;Price\n1;Rack;1234,5\n2;Light, front;-2")]
    [InlineData("utf-8", ",feature,price\n,Rack,1234.5\n,\"Light, front\",-2")]
    [InlineData("utf-16", "Feature\tprice\nRack\t1234,5\nLight, front\t-2")]
    [InlineData("utf-8", "sep=|\nFeature|price\n Rack | 1 234,5 \nLight, front|-2")]
    [InlineData("latin1", "Größe,price\rRack,\"1,234.50\"\r\"Light, front\",\"-2\"")]
    public void A_table_is_read_as_people_save_it(string encodingName, string text)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var features = With([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]).Features;

        Assert.Equal(1234.5m, features["Rack"].Attributes["price"].Number);
        Assert.Equal(-2, features["Light, front"].Attributes["price"].Number);
        Assert.Equal(2, features["Rack"].Attributes["kg"].Number);
    }

    [Theory]
    [InlineData("Feature;price (€)\nRack;12,50")]
    [InlineData("Feature;price\nRack;12,50 €")]
    [InlineData("Feature,price\nRack,€12.50")]
    public void A_unit_is_kept_with_its_place(string text)
    {
        var price = With(Encoding.UTF8.GetBytes(text)).Features["Rack"].Attributes["price"];
        Assert.Equal((12.5m, "€", "prices.csv", 2), (price.Number, price.Unit, price.File, price.Line));
    }

    [Theory]
    [InlineData("feature,price\nRack,1\nRak,2", ModelCodes.UnknownName, 3, "'Rack'?")]
    [InlineData("feature;price\nBike;7\nRack;1,234", ModelCodes.BadTable, 3, "1,234")]
    [InlineData("feature;price\nBike;7.5\nRack;1,25", ModelCodes.BadTable, 3, "decimal mark")]
    [InlineData("feature,price\nRack,12,50", ModelCodes.BadTable, 2, "no heading")]
    [InlineData("feature,price\nRack,on request", ModelCodes.BadTable, 2, "no number")]
    [InlineData("feature,price\nRack,1\nRack,2", ModelCodes.BadTable, 3, "line 2")]
    [InlineData("feature,price\nBike,1 €\nRack,2 $", ModelCodes.BadTable, 3, "one unit")]
    [InlineData("Rack,1\nBike,2", ModelCodes.BadTable, 1, "no header")]
    [InlineData("feature,kg\nRack,3", ModelCodes.BadTable, 2, "translated")]
    public void A_fault_is_refused_with_its_line(string text, string code, int line, string words)
    {
        var fault = Assert.Throws<CnfException>(() => With(Encoding.UTF8.GetBytes(text))).Diagnostic;
        Assert.Equal((code, line), (fault.Code, fault.Line));
        Assert.Contains(words, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_table_that_comes_with_the_model_reaches_its_rules()
    {
        _folder.Write("bike.uvl", Model);
        _folder.Write("weights.csv", "feature,kg\nRack,2.5");
        var formula = Formula.LoadWithAttributes(_folder["bike.uvl"], _folder["weights.csv"]);
        Assert.Equal(["Bike", "Bike Light, front", "Bike Rack"], Products.Named(formula));
    }

    private static SimplifiedFormula With(byte[] table) =>
        Products.Resaved(Preprocessor.Run(Formula.Parse(Model)).WithAttributes(new MemoryStream(table), "prices.csv"));
}
