namespace CnfPrep.Tool.Tests;

/// <summary>Answers about a feature model, as a shop saves them.</summary>
public sealed class OrderTests : ToolTest
{
    public OrderTests() => Folder.Write("van.uvl", """
        features
            Van
                mandatory
                    Cabin {abstract}
                        optional
                            Heater
                optional
                    Battery
                    "q:1"
        constraints
            Heater => Battery
        """);

    [Theory]
    [InlineData("s SATISFIABLE\nVan = true\nHeater = true\nBattery = true\n")]
    [InlineData("# saved order\r\nVan=TRUE\r\n")]
    [InlineData("s SATISFIABLE\nv 1 3 4 0\n")]
    [InlineData("""{"Van":true,"Heater":true,"Battery":true}""")]
    [InlineData("""{"status":"satisfiable","models":[{"literals":[-1,9],"names":{"Van":true}}]}""")]
    public void Only_abstract_features_are_filled_in_and_the_user_is_told(string order)
    {
        Folder.Write("order", order);
        Run("verify van.uvl order").Expect(0).Says("s VERIFIED", "counts as not chosen", "filled in: Cabin.", "every rule");
    }

    [Fact]
    public void An_order_that_has_come_to_pass_its_budget_is_a_product_and_the_user_is_told()
    {
        Folder.Write("order", """{"choices":{"Battery":true,"price<=":100},"names":{"Van":true,"Battery":true}}""");
        Folder.Write("prices.csv", "feature,price\nBattery,100\n");
        Run("verify van.uvl order --attributes prices.csv").Expect(0).Omits("saved with");

        Folder.Write("prices.csv", "feature,price\nBattery,100.5\n");
        Run("verify van.uvl order --attributes prices.csv").Expect(0).Says("saved with price<=100, and its total is 100.5.");
    }

    [Theory]
    [InlineData(
        "s SATISFIABLE\nVan = true\nHeater = true\n",
        "van.uvl(11): Heater => Battery. What the answer leaves out counts as not chosen: Battery")]
    [InlineData("s SATISFIABLE\nv 1 2 3 -4 -5 0\n", "van.uvl(11): Heater => Battery")]
    [InlineData("Van = true\nCabin = false\n", "van.uvl(4): Van needs Cabin")]
    [InlineData("""{"names":{"Van":true,"Heater":true}}""", "van.uvl(11): Heater => Battery")]
    [InlineData("{}", "Van is always chosen")]
    [InlineData("Van = true\nHaeter = true\nRoof = true\n", "Did you mean 'Heater'? No feature is called 'Roof'.")]
    [InlineData("Van = true\nVan = false\n", "gives 'Van' two different values")]
    [InlineData("""{"Van":1}""", "Give true or false")]
    public void An_order_that_is_no_product_is_refused_in_the_words_of_the_model(string order, string cause)
    {
        Folder.Write("order", order);
        Run("verify van.uvl order").Expect(1).Says(cause).Omits("clause").Omits("VERIFIED");
    }

    [Theory]
    [InlineData("dimacs")]
    [InlineData("names")]
    [InlineData("json")]
    [FullRunOnly]
    public void Every_answer_that_is_written_is_read_back(string format)
    {
        Folder.Write("bits.cnf", "c x 1 2\nc 3 Twin\nc 4 Twin\np cnf 4 3\n1 0\n-2 0\n3 4 0\n");
        foreach (var file in (string[])["van.uvl", "bits.cnf"])
        {
            Run($"solve {file} --models 2 --format {format} -o answer").Expect(10);
            Run($"verify {file} answer").Expect(0).Says("all 2 models").Omits("note:");
            Run($"preprocess {file} -o small.cnf").Expect(0);
            Run($"reconstruct small.stack answer --original {file}").Expect(0).Says("2 models were checked");
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("-q")]
    public void A_false_refusal_is_an_error(string quiet)
    {
        Folder.Write("no", "s UNSATISFIABLE\n");
        Run("preprocess van.uvl --freeze-named").Expect(0);
        Run($"reconstruct van.stack no {quiet}").Expect(1).Says("CNF3009", "that is false").Omits("cannot all hold");
    }

    [Fact]
    public void A_solver_s_wrong_model_is_refused_by_its_rule()
    {
        Folder.Write("wrong", "s SATISFIABLE\nv 1 2 3 -4 -5 0\n");
        Run("preprocess van.uvl --freeze-named").Expect(0);
        Run("reconstruct van.stack wrong").Expect(1).Says("van.uvl(11): Heater => Battery").Omits("clause");
    }

    [Fact]
    public void A_name_that_begins_like_an_option_stays_whole() =>
        Assert.Equal("3\n", Run("count van.uvl --assume -q:1").Expect(0).Output);

    [Fact]
    public void A_time_limit_names_its_option_its_value_and_the_phase_that_it_cut() =>
        Shell("cnfprep solve van.uvl --freeze-named --solver 'sh -c \"sleep 60\" {input}' --timeout 2").Expect(0)
            .Says("the time limit (--timeout, 2 s) was reached during the search");
}
