namespace CnfPrep.Build.Tests;

[FullRunOnly]
public sealed class NamingTests : BuildTest
{
    [Fact]
    public void Files_of_one_name_get_distinct_outputs_inside_the_folder()
    {
        string[] sources = ["app/a/x.cnf", "app/b/x.cnf", "c/x.cnf", "d/x.cnf", "e/x.cnf"];
        for (var i = 0; i < sources.Length; i++)
            Folder.Write(sources[i], $"p cnf {i + 1} 1\n{i + 1} 0\n");
        Project(
            """<Cnf Include="a/x.cnf;b\x.cnf;../c/x.cnf;../d/x.cnf" /><Cnf Include="../e/x.cnf" Link="../../linked/x.cnf" />""",
            "<CnfPrepFreezeAll>true</CnfPrepFreezeAll>");
        Build().Expect(0);

        string[] names = ["a/x", "b/x", "x", "x-2", "linked/x"];
        Assert.Equal([1, 2, 3, 4, 5], names.Select(name => PlainCnf.Clauses(Read($"{Outputs}{name}.simplified.cnf")).Single().Single()));
        Assert.Equal(10, Files().Length);
    }

    [Fact]
    public void Awkward_names_go_through_build_and_clean_uninterpreted()
    {
        string[] names = ["a b", "@(Compile)", "$(Configuration)", "it's", "a%20b", "a;b", "Knüppel 車", "{0}", "x.de"];
        foreach (var name in names)
            Folder.Write($"app/in/{name}.cnf", PlainCnf.Car);
        Folder.Write("app/Program.cs", """System.Console.Write(string.Join("|", typeof(Program).Assembly.GetManifestResourceNames()));""");
        Project(
            """<Cnf Include="in/*.cnf" Solve="true" Embed="true" CopyToOutputDirectory="PreserveNewest" />""",
            "<OutputType>Exe</OutputType>");
        string[] suffixes = [".model", ".simplified.cnf", ".stack"];
        string[] expected = [.. names.SelectMany(name => suffixes.Select(suffix => name + suffix)).Order(StringComparer.Ordinal)];

        Build().Expect(0);
        Build().Expect(0).Omits(ToolCommand);
        Assert.Equal(expected, Files(Outputs + "in"));
        Assert.Equal(expected, Files("app/bin/Debug/net10.0/in"));
        Assert.Equal(
            names.Select(name => $"in/{name}.stack").ToHashSet(),
            [.. Dotnet("app", "bin/Debug/net10.0/App.dll").Expect(0).Output.Split('|')]);

        Dotnet("app", "clean").Expect(0);
        Assert.Empty(Files());
        Assert.Empty(Files("app/bin"));
        Assert.Equal(names.Length, Files("app/in").Length);
    }
}
