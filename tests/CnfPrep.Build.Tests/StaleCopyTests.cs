namespace CnfPrep.Build.Tests;

[FullRunOnly]
public sealed class StaleCopyTests : BuildTest
{
    [Fact]
    public void A_build_that_fails_leaves_no_stale_copy_and_gives_the_formula_to_solve()
    {
        Folder.Write("app/car.out", CarAnswer);
        Folder.Write("app/other.cnf", PlainCnf.Car);
        Project(
            """<Cnf Include="car.cnf" FreezeAll="true" SolverOutput="car.out" /><Cnf Include="other.cnf" Solve="true" />""",
            "<CnfPrepCopyToOutputDirectory>PreserveNewest</CnfPrepCopyToOutputDirectory>");
        Build().Expect(0);

        Folder.Write("app/car.cnf", PlainCnf.Car.Replace("1 2 4 0", "2 4 0", StringComparison.Ordinal));
        Build().Expect(1).Says("The formula to solve is ", Path.Combine("cnfprep", "car.simplified.cnf."));
        Assert.Equal(["car.simplified.cnf", "other.model", "other.simplified.cnf", "other.stack"], Copies());
        Assert.Equal(Bytes(Outputs + "car.simplified.cnf"), Bytes(Bin + "car.simplified.cnf"));

        Dotnet("app", Packed.ToolAssembly, "solve", Folder[Bin + "car.simplified.cnf"], "-o", "car.out").Expect(10);
        Build().Expect(0);
        PlainCnf.AssertModel(Read("app/car.cnf"), Read(Bin + "car.model"));

        Folder.Write("app/other.cnf", "p cnf 1 1\nx 0\n");
        Build().Expect(1);
        Assert.Equal(["car.model", "car.simplified.cnf", "car.stack"], Copies());
    }

    private string[] Copies() => [.. Files(Bin).Where(file => !file.StartsWith("App.", StringComparison.Ordinal))];
}
