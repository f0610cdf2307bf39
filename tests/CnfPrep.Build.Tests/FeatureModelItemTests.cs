namespace CnfPrep.Build.Tests;

[FullRunOnly]
public sealed class FeatureModelItemTests : BuildTest
{
    [Fact]
    public void A_goal_has_the_build_find_the_best_product_for_each_price_list()
    {
        Folder.Write("app/van.uvl", "features\n Van\n  alternative\n   Diesel\n   Electric\n");
        Folder.Write("app/prices.csv", "feature,price\nDiesel,10\nElectric,30\n");
        Project("""<Cnf Include="van.uvl" Attributes="prices.csv" Minimize="price" />""");
        Build("-warnaserror").Expect(0);
        Assert.EndsWith("Electric = false\n# price is 10, proved least\n", Read(Outputs + "van.model"), StringComparison.Ordinal);

        Folder.Write("app/prices.csv", "feature,price\nDiesel,10\nElectric,3\n");
        Build().Expect(0);
        Assert.EndsWith("Electric = true\n# price is 3, proved least\n", Read(Outputs + "van.model"), StringComparison.Ordinal);

        Project("""<Cnf Include="van.uvl" Attributes="prices.csv" Minimize="price" Maximize="price" />""");
        Build().Expect(1).Says("which goal comes first");
    }

    [Fact]
    public void A_build_completes_an_order_within_a_budget_or_says_what_to_give_up()
    {
        Folder.Write("app/van.uvl", "features\n Van\n  alternative\n   Diesel {price 10}\n   Electric {price 30, default true}\n");
        Project("""<Cnf Include="van.uvl" Assume="price&lt;=20" Complete="true" />""");
        Build("-warnaserror").Expect(0);
        Assert.Contains("Diesel = true", Read(Outputs + "van.model"), StringComparison.Ordinal);

        Project("""<Cnf Include="van.uvl" Assume="Electric;price&lt;=20" Repair="true" Expect="Satisfiable" />""");
        Build().Expect(1).Says("price would be at least 30", "Give up Electric, and take Diesel.");
    }

    [Fact]
    public void A_weighted_formula_stays_weighted_and_is_optimised()
    {
        Folder.Write("app/plan.wcnf", "h 1 2 0\n5 -1 0\n3 -2 0\n");
        Project("""<Cnf Include="plan.wcnf" Solve="true" CopyToOutputDirectory="PreserveNewest" />""");
        Build("-warnaserror").Expect(0);
        Assert.StartsWith("o 3\ns OPTIMUM FOUND\nv 01\n", Read(Bin + "plan.model"), StringComparison.Ordinal);
        Assert.Contains("\n3 -2 0\n", Read(Bin + "plan.simplified.wcnf"), StringComparison.Ordinal);
        var model = Items(Dotnet("app", "msbuild", "-t:SolveCnf", "-getItem:CnfModel").Expect(0), "CnfModel").Single();
        Assert.Equal(("3", "true"), (model["Total"], model["Optimal"]));
    }

    private const string Roof = "features\n Roof\n  alternative\n   Hardtop\n   Convertible\n";

    [Fact]
    public void An_import_is_an_input_and_faults_show_at_their_place()
    {
        Folder.Write("app/car.uvl", "imports\n parts.roof as r\nfeatures\n Car\n  mandatory\n   r.Roof\nconstraints\n !r.Hardtop");
        Folder.Write("app/parts/roof.uvl", Roof);
        Project("""<Cnf Include="car.uvl" Expect="Satisfiable" />""", "<CnfPrepCacheDirectory>../store</CnfPrepCacheDirectory>");
        Assert.Equal(["car.uvl"], Ran(Build().Expect(0)));
        Assert.Contains("r.Convertible = true", Read(Outputs + "car.model"), StringComparison.Ordinal);
        Build().Expect(0).Omits(ToolCommand);
        var watched = Items(Dotnet("app", "msbuild", "-t:_CnfPrepCollectWatchItems", "-getItem:Watch").Expect(0), "Watch");
        Assert.Contains(watched, item => item["Identity"].EndsWith("roof.uvl", StringComparison.Ordinal));

        Folder.Write("app/parts/roof.uvl", Roof + "constraints\n !Convertible");
        Build().Expect(1).Says("the import parts/roof.uvl changed", "CNF8004", "car.uvl(8): !r.Hardtop", "parts/roof.uvl(7): !Convertible");
        Folder.Write("app/parts/roof.uvl", Roof + "constraints\n !Convertibel");
        Build().Expect(1).Says("roof.uvl(7,3): error CNF1203: No feature is called 'Convertibel'. Did you mean 'Convertible'?");
    }
}
