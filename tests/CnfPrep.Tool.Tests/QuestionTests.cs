namespace CnfPrep.Tool.Tests;

public sealed class QuestionTests : ToolTest
{
    private const string Model = """
        features
            Car
                optional
                    Roof
                        optional
                            "Rails, black"
                    Towbar
                    Jet
        constraints
            Roof => "Rails, black"
            !Jet
            Jet => Towbar
        """;

    public QuestionTests() => Folder.Write("car.uvl", Model);

    [Fact]
    public void Analyze_lists_its_findings_for_a_model_or_its_stack()
    {
        const string Json = """{"core":["Car"],"dead":["Jet"],"falseOptional":["Rails, black"],"""
            + """
            "redundant":[{"file":"car.uvl","line":12,"text":"Jet => Towbar","kind":"constraint",
            """
            + """
            "features":["Jet","Towbar"],"description":"If Jet, then Towbar"}]}
            """;
        Assert.Equal(Json + "\n", Run("analyze car.uvl --json --report car.html").Expect(0).Output);
        Assert.Contains("Redundant rules: 1", Read("car.html"), StringComparison.Ordinal);
        Run("preprocess car.uvl").Expect(0).Omits("CNF1301");
        Assert.Equal(Json + "\n", Run("analyze car.stack --json").Expect(0).Output);
        Run("analyze car.stack --assume -Roof").Expect(0).Says("Dead features, in no product: 3");
        Run("analyze car.uvl --assume Jet").Expect(1).Says("CNF1304", "Jet cannot be chosen.", "car.uvl(11): !Jet");
    }

    [Theory]
    [InlineData("Jet", "Jet is in no product, because of:\n  car.uvl(11): !Jet\n")]
    [InlineData("Towbar", "Towbar is open: it can be chosen or left out.\n")]
    [InlineData("\"Rails, black\"", "Rails, black is in every product with Roof, because of:\n  car.uvl(10): Roof => \"Rails, black\"\n")]
    public void Why_gives_the_rules_that_force_a_feature(string name, string answer) =>
        Assert.Equal(answer, Run($"analyze car.uvl --why {name}").Expect(0).Output);

    [Fact]
    public void Count_prints_the_number_alone()
    {
        Assert.Equal("4\n", Run("count car.uvl").Expect(0).Output);
        Assert.Equal("0\n", Run("count car.uvl --assume Jet").Expect(0).Output);
        Run("preprocess car.uvl").Expect(0);
        Assert.Equal("2\n", Run("count car.stack --assume -Roof").Expect(0).Output);
        Folder.Write("wide.cnf", "p cnf 70 1\n1 2 0\n");
        Assert.Equal("885443715538058477568\n", Run("count wide.cnf").Expect(0).Output);
        Folder.Write("shown.cnf", "p cnf 70 1\nc p show 1 3 0\n1 2 0\n");
        Assert.Equal("4\n", Run("count shown.cnf").Expect(0).Output);
    }

    [Theory]
    [InlineData("c max 1 2 0")]
    [InlineData("c weights 0.5 0.5 1 1")]
    public void Count_refuses_lines_whose_meaning_it_does_not_know(string line)
    {
        Folder.Write("weighted.cnf", $"p cnf 2 1\n{line}\n1 2 0\n");
        Assert.Equal("", Run("count weighted.cnf").Expect(1).Says("CNF5301").Output);
    }

    [Fact]
    public void A_count_that_runs_out_of_time_is_unknown()
    {
        var random = new Random(1);
        var clauses = Enumerable.Range(0, 900)
            .Select(_ => string.Join(' ', Enumerable.Range(0, 4).Select(_ => random.Next(1, 301) * ((2 * random.Next(2)) - 1))));
        Folder.Write("hard.cnf", $"p cnf 300 900\n{string.Join(" 0\n", clauses)} 0\n");
        Assert.Equal("unknown\n", Run("count hard.cnf --timeout 0.5").Expect(3).Says("time limit").Output);
    }

    [Theory]
    [InlineData("")]
    [InlineData("--renumber")]
    public void Another_solver_lists_as_many_models_of_the_output_and_each_is_another_product(string options)
    {
        var picosat = Outside.Program("picosat");
        Run($"preprocess car.uvl --preserve count {options}").Expect(0);
        Folder.Write("all.out", Child.Run(Folder.Root, [picosat, "--all", "car.simplified.cnf"]).Says("s SOLUTIONS 4").Output);
        var products = Run("reconstruct car.stack all.out --original car.uvl").Expect(0).Output.Split(
            "s SATISFIABLE\n", StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(4, products.Distinct().Count());
    }
}
