namespace CnfPrep.Build.Tests;

[FullRunOnly]
public sealed class TransitiveTests : BuildTest
{
    [Fact]
    public void A_gate_runs_where_the_package_comes_only_through_a_project_reference()
    {
        Project("");
        Folder.Write("app/App.csproj", Read("app/App.csproj").Replace("PrivateAssets=\"all\"", "", StringComparison.Ordinal));
        HostProject(items: """<Cnf Include="../app/car.cnf" />""");
        Dotnet("host", "build", "-p:CnfPrepExpect=Unsatisfiable").Expect(1).Says("car.cnf : error CNF8004").Omits("warning MSB");
    }
}
