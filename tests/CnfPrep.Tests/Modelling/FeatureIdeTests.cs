using CnfPrep.Formulas;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Modelling;

public class FeatureIdeTests
{
    private const string Tree = "<featureModel><struct><and name='R'><feature name='A'/><feature name='B'/></and></struct>\n";

    [Fact]
    public void Products_and_models_are_one_to_one() => Seeds.Each(400, dice =>
    {
        var tree = new RandomTree(dice, fitsXml: true);
        Assert.Equal(tree.Products(), Products.Bits(Formula.Parse(tree.ToXml()), tree.Count));
    });

    [Fact]
    public void Decoration_changes_no_product_and_a_description_words_its_rule()
    {
        var formula = Formula.Parse("""

            <?xml version="1.0" encoding="windows-1252"?>
            <extendedFeatureModel>
              <properties><graphics key="legend" value="1"/></properties>
              <struct>
                <or name="R"><description>Any <![CDATA[text]]></description>
                  <feature name="A &amp; Co" mandatory="true"><attribute name="price" type="long" value="3"/></feature>
                  <alt name="B"><feature name="C"/></alt>
                </or>
              </struct>
              <constraints>
                <rule><description>Not
                  both</description><atmost1><var>A &amp; Co</var>
                  <not><disj><not><var>C</var></not><not><var>B</var></not></disj></not></atmost1></rule>
              </constraints>
              <comments><c>x</c></comments>
            </extendedFeatureModel>
            """);
        Assert.Equal(["A & Co R", "B C R"], Products.Named(formula));
        Assert.Equal(new Rule("Not both (at most one of (\"A & Co\", !(!C | !B)))", null, 12), formula.Document.Rules!.Spans[^1].Rule);
    }

    [Theory]
    [InlineData("<constraints><rule><choose1><var>A</var></choose1></rule></constraints>", ModelCodes.Unsupported, 20, "<choose1>")]
    [InlineData("<constraints><rule><var>a</var></rule></constraints>", ModelCodes.UnknownName, 20, "'A'")]
    [InlineData("<constraints><rule><imp><var>A</var></imp></rule></constraints>", ModelCodes.Syntax, 20, "two operands")]
    [InlineData("<constraints><rule><var>A</var><var>B</var></rule></constraints>", ModelCodes.Syntax, 14, "holds 2")]
    [InlineData("<imports><model path='x'/></imports>", ModelCodes.Unsupported, 1, "<imports>")]
    [InlineData("<struct><feature name='S'/></struct>", ModelCodes.Syntax, 9, "one root")]
    [InlineData("<constraints>", ModelCodes.Syntax, 16, "not well-formed")]
    public void A_fault_is_refused_by_name_line_and_column(string rest, string code, int column, string words)
    {
        var fault = Assert.Throws<CnfException>(() => Formula.Parse($"{Tree}{rest}</featureModel>")).Diagnostic;
        Assert.Equal((code, 2, column), (fault.Code, fault.Line, fault.Column));
        Assert.Contains(words, fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_entity_is_never_expanded()
    {
        const string Text = "<!DOCTYPE featureModel [<!ENTITY e 'R'>]><featureModel><struct><feature name='&e;'/></struct></featureModel>";
        Assert.Equal(ModelCodes.Syntax, Assert.Throws<CnfException>(() => Formula.Parse(Text)).Diagnostic.Code);
    }

    [Fact]
    public void Nesting_past_the_limit_is_refused()
    {
        var text = $"{Tree}<constraints><rule>{string.Concat(Enumerable.Repeat("<not>", ModelLimits.MaxNesting))}";
        Assert.Equal(ModelCodes.PastLimit, Assert.Throws<CnfException>(() => Formula.Parse(text)).Diagnostic.Code);
    }
}
