using System.Text.Json;

namespace CnfPrep.Tool.Tests;

public sealed class FeatureModelTests : ToolTest
{
    private const string Car = """
        imports
            parts.roof as r
        features
            Car
                mandatory
                    r.Roof
                optional
                    Rails
        constraints
            r.Convertible => !Rails
        """;

    private const string Roof = "features\n\tRoof\n\t\talternative\n\t\t\tHardtop\n\t\t\tConvertible\n";

    public FeatureModelTests()
    {
        Folder.Write("car.uvl", Car);
        Folder.Write("parts/roof.uvl", Roof);
    }

    [Fact]
    public void A_refusal_names_its_rules_from_the_stack_alone()
    {
        Run("preprocess car.uvl").Expect(0);
        File.Delete(Folder["car.uvl"]);
        Run("solve car.stack --assume Rails,-r.Hardtop").Expect(20).Says(
            "Rails and -r.Hardtop cannot both be chosen.",
            "parts/roof.uvl(3): r.Roof needs exactly one of r.Hardtop, r.Convertible",
            "car.uvl(10): r.Convertible => !Rails");

        var answer = JsonDocument.Parse(Run("solve car.stack --assume Rails,r.Convertible --format json").Expect(20).Output).RootElement;
        Assert.StartsWith(
            """[{"file":"car.uvl","line":10,"text":"r.Convertible => !Rails","kind":"constraint",""",
            Assert.Single([answer.GetProperty("rules")], rules => rules.GetArrayLength() == 1).GetRawText(),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--format dimacs")]
    public void An_answer_shows_no_helper_and_can_be_verified(string format)
    {
        var members = string.Concat(Enumerable.Range(0, 30).Select(index => $"   F{index}\n"));
        Folder.Write("wide.uvl", $"features\n R\n  [4..9]\n{members}");
        Run("translate wide.uvl -o wide.cnf").Expect(0);
        Run($"solve wide.uvl --models 2 -o answer {format}").Expect(10);

        Assert.DoesNotContain("p cnf 31 ", Read("wide.cnf"), StringComparison.Ordinal);
        Assert.DoesNotContain("32", Read("answer"), StringComparison.Ordinal);
        Assert.Equal(format == "", Read("answer").Contains("R = true", StringComparison.Ordinal));
        Run("verify wide.uvl answer").Expect(0).Says("all 2 models");
        Run("verify wide.cnf answer").Expect(0);
        Folder.Write("wrong", "s SATISFIABLE\nR = true\n" + string.Concat(Enumerable.Range(0, 30).Select(index => $"F{index} = true\n")));
        Run("verify wide.uvl wrong").Expect(1).Says("CNF2005");
    }

    [Fact]
    public void A_translation_keeps_names_and_rules()
    {
        Run("translate car.uvl -o plain.cnf").Expect(0);
        Run("solve plain.cnf --assume Rails,r.Convertible").Expect(20).Says("car.uvl(10): r.Convertible => !Rails");
    }

    [Fact]
    public void The_store_tells_apart_models_with_other_imports_or_another_name()
    {
        Run("solve car.uvl --assume r.Convertible --cache-dir store").Expect(10).Omits("from the store");
        Run("solve car.uvl --assume r.Convertible --cache-dir store").Expect(10).Says("from the store");
        Folder.Write("parts/roof.uvl", Roof + "constraints\n\t!Convertible");
        Run("solve car.uvl --assume r.Convertible --cache-dir store").Expect(20).Says("parts/roof.uvl(7)");
        Folder.Write("van.uvl", Car);
        Run("solve van.uvl --assume -Car --cache-dir store").Expect(20).Says("van.uvl(4): Car is always chosen");
    }

    [Theory]
    [InlineData("translate car.uvl -o parts/roof.uvl")]
    [InlineData("preprocess car.uvl --stack parts/roof.uvl")]
    [InlineData("solve car.uvl -o parts/roof.uvl")]
    public void No_output_replaces_an_import(string arguments)
    {
        Assert.NotEqual(0, Run(arguments).Says("is the same file as the input").Code);
        Assert.Equal(Roof, Read("parts/roof.uvl"));
    }
}
