using System.IO.Compression;
using System.Text;

namespace CnfPrep.Build.Tests;

[FullRunOnly]
public sealed class IncrementalTests : BuildTest
{
    public IncrementalTests() => Folder.Write("app/other.cnf", "p cnf 3 2\n1 2 0\n-1 3 0\n");

    [Fact]
    public void Later_builds_start_no_process_and_change_no_output()
    {
        Project("""<Cnf Include="*.cnf" Solve="true" Embed="true" />""");
        Assert.Equal(["car.cnf", "other.cnf"], Ran(Build().Expect(0).Says(ToolCommand)));
        var stamps = Stamps();

        Build().Expect(0).Says("skipped because").Omits(ToolCommand);
        Build("-v:d").Expect(0).Omits(ToolCommand);
        Build("-question", "-t:SolveCnf").Expect(0);
        Assert.Equal(stamps, Stamps());

        Folder.Write("app/other.cnf", "p cnf 1 1\n1 0\n");
        Build("-question", "-t:SolveCnf").Expect(1);
        Assert.Equal(stamps, Stamps());

        List<DateTime> Stamps() => [.. Files().Select(file => File.GetLastWriteTimeUtc(Folder[Outputs + file]))];
    }

    [Fact]
    public void Content_decides_and_neither_time_nor_place()
    {
        Project("""<Cnf Include="*.cnf" />""");
        Build().Expect(0);
        var stamp = DateTime.UtcNow.AddMinutes(1);
        File.SetLastWriteTimeUtc(Folder["app/other.cnf"], stamp);
        Copy(Folder["app"], "elsewhere/checkout");
        Dotnet("elsewhere/checkout", "build", "-v:n").Expect(0).Says("skipped because").Omits(ToolCommand);
        Build().Expect(0).Omits(ToolCommand);

        File.SetLastWriteTimeUtc(Folder.Write("app/other.cnf", "p cnf 3 2\n1 3 0\n-1 2 0\n"), stamp);
        Assert.Equal(["other.cnf"], Ran(Build().Expect(0).Says("the formula changed")));
    }

    [Fact]
    public void A_changed_option_reruns_the_items_that_it_affects()
    {
        const string Car = """<Cnf Include="car.cnf" FreezeFile="frozen.txt" Effort="max" />""";
        Folder.Write("app/frozen.txt", "Sunroof");
        Project(Car + """<Cnf Include="other.cnf" />""");
        Build().Expect(0);

        Folder.Write("app/frozen.txt", "Towbar");
        Assert.Equal(["car.cnf"], Ran(Build().Expect(0).Says("the freeze file changed")));
        Project(Car + """<Cnf Include="other.cnf" Freeze="1;2,3" />""");
        Assert.Equal(["other.cnf"], Ran(Build().Expect(0).Says("Freeze changed")));
        Assert.Equal(2, PlainCnf.Clauses(Read(Outputs + "other.simplified.cnf")).Count);
        Assert.Equal(["other.cnf"], Ran(Build("-p:CnfPrepEffort=fast").Expect(0).Says("Effort changed")));
    }

    [Fact]
    public void Another_version_of_the_package_reruns_everything()
    {
        Project("""<Cnf Include="*.cnf" />""");
        Build().Expect(0);

        var next = Path.Combine(Directory.CreateDirectory(Folder["next"]).FullName, "CnfPrep.MSBuild.99.0.0.nupkg");
        File.Copy(Path.Combine(Packed.Feed, $"CnfPrep.MSBuild.{Packed.Version}.nupkg"), next);
        using (var package = ZipFile.Open(next, ZipArchiveMode.Update))
        {
            using var manifest = package.GetEntry("CnfPrep.MSBuild.nuspec")!.Open();
            var text = new StreamReader(manifest).ReadToEnd().Replace($">{Packed.Version}<", ">99.0.0<", StringComparison.Ordinal);
            manifest.SetLength(0);
            manifest.Write(Encoding.UTF8.GetBytes(text));
        }

        Folder.Write("nuget.config", Feed.Config(Folder["next"]));
        Assert.Equal(
            ["car.cnf", "other.cnf"], Ran(Dotnet("app", "build", "-v:n", "-p:CnfPrepVersion=99.0.0").Expect(0).Says("the tool changed")));
    }

    [Fact]
    public void A_deleted_altered_or_truncated_output_is_made_again()
    {
        Folder.Write("app/third.cnf", PlainCnf.Planted(20));
        Folder.Write("app/fourth.cnf", PlainCnf.Planted(21));
        Project("""<Cnf Include="*.cnf" FreezeAll="true" />""");
        Build().Expect(0);
        var whole = Contents();

        File.Delete(Folder[Outputs + "car.stack"]);
        Folder.Write(
            Outputs + "other.simplified.cnf", Read(Outputs + "other.simplified.cnf").Replace("-1", " 1", StringComparison.Ordinal));
        Folder.Write(Outputs + "third.stack", "");
        Folder.Write(Outputs + "fourth.preprocess.receipt", Read(Outputs + "fourth.preprocess.receipt")[..^10]);
        Assert.Equal(4, Ran(Build().Expect(0)).Length);
        Assert.Equal(whole, Contents());

        List<byte[]> Contents() => [.. Files().Select(file => File.ReadAllBytes(Folder[Outputs + file]))];
    }

    [Fact]
    public void The_outputs_of_a_renamed_or_removed_input_go()
    {
        Project("""<Cnf Include="*.cnf" Solve="true" />""");
        Build().Expect(0);

        File.Move(Folder["app/car.cnf"], Folder["app/van.cnf"]);
        File.Delete(Folder["app/other.cnf"]);
        Build().Expect(0);
        Assert.Equal(["van.model", "van.simplified.cnf", "van.stack"], Files());

        File.Delete(Folder["app/van.cnf"]);
        Build().Expect(0);
        Assert.Empty(Directory.GetFiles(Folder[Outputs]));
    }
}
