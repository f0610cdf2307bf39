using System.Text.RegularExpressions;

namespace CnfPrep.Build.Tests;

[FullRunOnly]
public sealed class BuildFaultTests : BuildTest
{
    [Fact]
    public void A_warning_is_shown_again_when_skipped_or_restored_and_obeys_its_code()
    {
        Folder.Write("app/short.cnf", "p cnf 2 3\n1 2 0\n");
        Project("""<Cnf Include="short.cnf" />""", "<CnfPrepCacheDirectory>../store</CnfPrepCacheDirectory>");
        var warning = Regex.Match(Build().Expect(0).Output, @"short\.cnf\(\d+,\d+\): warning (CNF1\d+)");
        var code = warning.Groups[1].Value;
        Assert.True(warning.Success);

        Build().Expect(0).Says(warning.Value).Omits(ToolCommand);
        Build($"-p:NoWarn={code}").Expect(0).Omits("warning " + code);
        Build($"-p:WarningsAsErrors={code}").Expect(1).Says("error " + code);
        Directory.Delete(Folder[Outputs], recursive: true);
        Build().Expect(0).Says("taken from the store", warning.Value);
    }

    [Fact]
    public void Every_bad_item_is_reported_and_leaves_no_stale_output()
    {
        Folder.Write("app/bad.cnf", PlainCnf.Car);
        Project("""<Cnf Include="bad.cnf" Solve="true" />""");
        Build().Expect(0);

        Folder.Write("app/bad.cnf", "p cnf 2 1\n1 x 0\n");
        Project("""
            <Cnf Include="bad.cnf" Solve="true" />
            <Cnf Include="car.cnf;missing.cnf" />
            <Cnf Include="car.cnf" Link="a" Effort="huge" />
            <Cnf Include="car.cnf" Link="b" Expect="Unsat" />
            <Cnf Include="car.cnf" Link="c" FreezeNamed="yes" />
            <Cnf Include="car.cnf" Link="d" Techniques="bcee" />
            """);
        Build().Expect(1).Says(
            "bad.cnf(2,3): error CNF1",
            "missing.cnf : error CNF8002",
            "Effort cannot be 'huge'. Use one of: fast, default, max.",
            "Expect cannot be 'Unsat'. Use one of: Satisfiable, Unsatisfiable.",
            "FreezeNamed cannot be 'yes'. Use one of: true, false.",
            "car.cnf : error CNF51");
        Assert.Equal(["car.simplified.cnf", "car.stack"], Files());
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("KILL")]
    public void A_build_that_is_stopped_leaves_no_process_and_the_next_succeeds(string signal)
    {
        Folder.Write("app/solver.sh", "echo $$ $PPID > ids.new; mv ids.new ids; exec sleep 600");
        Project("""<Cnf Include="car.cnf" FreezeAll="true" Solve="true" Solver="sh solver.sh" />""");
        using var build = new Child(Folder["app"], Child.Interruptible([Child.Dotnet, "build", "-m:1"]), Isolation);
        Child.WaitUntil(() => Exists("app/ids"), "the solver runs");
        build.Signal(signal);
        Assert.NotEqual(0, build.Finish().Code);
        Child.WaitUntilGone(Folder["app/ids"]);
        Assert.False(Exists(Outputs + "car.model"));

        Folder.Write("app/solver.sh", $"printf '{CarAnswer}'");
        Build().Expect(0);
        Assert.Equal(["car.model", "car.simplified.cnf", "car.stack"], Files());
    }

    [Fact]
    public void A_tool_that_is_killed_is_an_error_and_its_partial_files_are_swept()
    {
        Child.NeedsUnix();
        Folder.Write("app/solver.sh", "rm -r \"$(dirname \"$1\")\"; kill -KILL $PPID");
        Project("""<Cnf Include="car.cnf" FreezeAll="true" Solve="true" />""");
        Build("-p:CnfPrepSolver=sh solver.sh").Expect(1).Says("error CNF8003");
        Assert.Contains(Files(), file => file.EndsWith(".tmp", StringComparison.Ordinal));
        Build().Expect(0);
        Assert.Equal(["car.model", "car.simplified.cnf", "car.stack"], Files());
    }
}
