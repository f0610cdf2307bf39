namespace CnfPrep.Build.Tests;

[FullRunOnly]
public sealed class SharedStoreTests : BuildTest
{
    private const string Shared = "<CnfPrepCacheDirectory>../store</CnfPrepCacheDirectory>";

    [Fact]
    public void Target_frameworks_share_one_engine_run()
    {
        Folder.Write("app/x.cnf", PlainCnf.Planted(3000));
        Project("""<Cnf Include="x.cnf" Embed="true" />""", frameworks: "<TargetFrameworks>net10.0;netstandard2.0</TargetFrameworks>");
        Assert.Equal(["x.cnf"], Ran(Build("-m:2").Expect(0)));
        Assert.Equal(
            File.ReadAllBytes(Folder[Outputs + "x.stack"]), File.ReadAllBytes(Folder["app/obj/Debug/netstandard2.0/cnfprep/x.stack"]));
        Build("-t:PreprocessCnf").Expect(0).Says("skipped because");

        Dotnet("app", "clean").Expect(0);
        Assert.DoesNotContain(Files("app/obj"), file => file.Contains("cnfprep", StringComparison.Ordinal));
        Build("-f", "netstandard2.0").Expect(0);
        Assert.Equal(["x.simplified.cnf", "x.stack"], Files("app/obj/Debug/netstandard2.0/cnfprep"));
        Assert.Empty(Files());
    }

    [Fact]
    public void Two_builds_on_one_cold_store_run_the_engine_once_and_the_command_shares_it()
    {
        Folder.Write("app/x.cnf", PlainCnf.Planted(3000));
        Project("""<Cnf Include="x.cnf" />""", Shared);
        Copy(Folder["app"], "twin");
        using var first = Start("app", ["build", "-v:n"]);
        using var second = Start("twin", ["build", "-v:n"]);
        Assert.Single(Ran(first.Finish().Expect(0)).Concat(Ran(second.Finish().Expect(0))));
        Assert.Equal(File.ReadAllBytes(Folder[Outputs + "x.stack"]), File.ReadAllBytes(Folder["twin/obj/Debug/net10.0/cnfprep/x.stack"]));
        Dotnet("app", Packed.ToolAssembly, "preprocess", "x.cnf", "--cache-dir", "../store").Expect(0).Says("taken from the store");
    }

    [Fact]
    public void Clean_keeps_the_store_which_gives_results_back_unless_it_is_damaged()
    {
        Project("""<Cnf Include="car.cnf" Solve="true" FreezeAll="true" />""", Shared);
        Build().Expect(0);
        Dotnet("app", "clean").Expect(0);
        Assert.False(Directory.Exists(Folder[Outputs]));
        Assert.True(Exists("app/car.cnf"));
        Assert.Equal(2, Files("store").Length);

        Assert.Empty(Ran(Build().Expect(0).Says("(taken from the store)")));
        PlainCnf.AssertModel(PlainCnf.Car, Read(Outputs + "car.model"));

        foreach (var entry in Files("store").Select(file => Folder["store/" + file]))
            File.WriteAllBytes(entry, File.ReadAllBytes(entry)[..^20]);
        Directory.Delete(Folder[Outputs], recursive: true);
        Assert.Equal(["car.cnf"], Ran(Build().Expect(0).Omits("taken from the store")));
        PlainCnf.AssertModel(PlainCnf.Car, Read(Outputs + "car.model"));
    }

    [Fact]
    public void A_store_that_cannot_be_written_is_a_warning_once()
    {
        // Permissions do not stop root, but a file in the folder's place stops everyone.
        Folder.Write("store", "");
        Project("""<Cnf Include="car.cnf" />""", Shared);
        Build().Expect(0).Says("warning CNF6005");
        Assert.Equal(["car.simplified.cnf", "car.stack"], Files());
        Build().Expect(0).Omits("CNF6005");
    }

    [Fact]
    public void A_store_that_fills_up_is_a_warning()
    {
        Child.NeedsUnix();
        Folder.Write("app/x.cnf", PlainCnf.Planted(3000));
        Project("""<Cnf Include="x.cnf" Techniques="se" />""");
        Build().Expect(0);

        // A limit on the size of files that each output stays below, and the entry that holds both does not.
        var blocks = (Files().Max(file => new FileInfo(Folder[Outputs + file]).Length) / 512) + 1;
        var tool = Folder.Write(
            "limited",
            $"#!/bin/sh\ntrap '' XFSZ; ulimit -f {blocks}; DOTNET_EnableWriteXorExecute=0 exec '{Child.Dotnet}' "
            + $"'{Packed.ToolAssembly}' \"$@\"\n");
        Child.Run(Folder.Root, ["chmod", "+x", tool]).Expect(0);
        Build($"-p:CnfPrepToolPath={tool}", "-p:CnfPrepCacheDirectory=../store").Expect(0).Says("warning CNF6005");
        Assert.Equal(["x.simplified.cnf", "x.stack"], Files());
        Assert.Empty(Files("store"));
    }
}
