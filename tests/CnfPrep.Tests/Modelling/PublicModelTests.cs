using System.Globalization;

namespace CnfPrep.Tests.Modelling;

/// <summary>Real feature models, against figures that other tools gave for another translation.</summary>
public class PublicModelTests
{
    [Theory]
    [InlineData("automotive01")]
    [InlineData("automotive02-1")]
    [InlineData("bank")]
    [InlineData("busybox")]
    [InlineData("ecos-aaed2000")]
    [InlineData("erp")]
    [InlineData("fiasco")]
    [InlineData("financial-2017")]
    [InlineData("linux")]
    [InlineData("pc-richmond")]
    public void Both_formats_give_the_known_figures(string name)
    {
        var known = File.ReadLines(Outside.Shared("models/index.tsv")).Select(line => line.Split('\t')).Single(row => row[0] == name);
        var findings = new List<KeyValuePair<string, bool>[]>();
        foreach (var path in Directory.GetFiles(Outside.Shared("models"), $"{name}.*"))
        {
            var formula = Formula.Load(path);
            var session = Preprocessor.Run(formula, new PreprocessOptions { FreezeNamed = true, Effort = Effort.Fast }).OpenSession();
            var forced = session.Forced([])!;
            int[] figures =
            [
                formula.Names.Count, formula.Document.Rules!.Spans.Count(span => !span.IsOfTree),
                forced.Values.Count(value => value), forced.Values.Count(value => !value),
            ];
            Assert.Equal(known[1..5].Select(figure => int.Parse(figure, CultureInfo.InvariantCulture)), figures);
            if (known[^1] != "?" && findings.Count == 0)
                Assert.Equal(known[^1], session.Count([]).ToString(CultureInfo.InvariantCulture));
            findings.Add([.. forced]);
        }

        Assert.Equal(findings[0], findings[^1]);
    }
}
