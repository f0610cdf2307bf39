namespace CnfPrep.Tool.Tests;

/// <summary>The builds for Windows and ARM, under Wine and qemu.</summary>
public sealed class PlatformTests : ToolTest
{
    private const string Place = "größe 日本/a b";

    [Theory]
    [InlineData("win-x64")]
    [InlineData("linux-arm64")]
    public void Another_platform_writes_the_bytes_of_this_one(string platform)
    {
        var other = ToolFor(platform);
        Folder.Write($"{Place}/sat.cnf", "c 1 Größe\nc 2 日本\n" + PlainCnf.Planted(400));
        Folder.Write($"{Place}/unsat.cnf", PlainCnf.Pigeons(6));
        (string Arguments, int ExitCode, string[] Outputs)[] runs =
        [
            ("preprocess @sat.cnf -o @out.cnf --effort max --freeze-named --proof @out.drat", 0, ["out.cnf", "out.stack", "out.drat"]),
            ("solve @out.cnf -o @out.answer", 10, ["out.answer"]),
            ("reconstruct @out.stack @out.answer -o @sat.answer", 0, ["sat.answer"]),
            ("reconstruct @out.stack @out.answer --format names", 0, []),
            ("verify @sat.cnf @sat.answer", 0, []),
            ("solve @unsat.cnf --proof @unsat.drat", 20, ["unsat.drat"]),
            ("verify @unsat.cnf --proof @unsat.drat", 0, []),
        ];
        foreach (var (arguments, exitCode, outputs) in runs)
        {
            var words = arguments.Split(' ').Select(word => word.Replace("@", Place + "/", StringComparison.Ordinal)).ToArray();
            var printed = RunOn(Tool, words).Expect(exitCode).Output;
            var expected = Array.ConvertAll(outputs, name => Bytes($"{Place}/{name}"));
            Array.ForEach(outputs, name => File.Delete(Folder[$"{Place}/{name}"]));

            Assert.Equal(printed, RunOn(other, words).Expect(exitCode).Output);
            Assert.Equal(expected, Array.ConvertAll(outputs, name => Bytes($"{Place}/{name}")));
        }
    }

    [Theory]
    [InlineData("win-x64")]
    [InlineData("linux-arm64")]
    public void Two_processes_there_fill_a_store_that_this_platform_reads(string platform)
    {
        var other = ToolFor(platform);
        Folder.Write("x.cnf", PlainCnf.Planted(3000));
        string[] preprocess = ["preprocess", "x.cnf", "--cache-dir", Place, "-o"];
        using var first = new Child(Folder.Root, [.. other, .. preprocess, "first.cnf"], OtherPlatform.Environment);
        using var second = new Child(Folder.Root, [.. other, .. preprocess, "second.cnf"], OtherPlatform.Environment);
        first.Finish().Expect(0).Omits("warning");
        second.Finish().Expect(0).Omits("warning");

        RunOn(Tool, [.. preprocess, "stored.cnf"]).Expect(0).Says("taken from the store");
        Run("preprocess x.cnf -o fresh.cnf").Expect(0);
        foreach (var name in new[] { "first", "second", "stored" })
        {
            Assert.Equal(Bytes("fresh.cnf"), Bytes($"{name}.cnf"));
            Assert.Equal(Bytes("fresh.stack"), Bytes($"{name}.stack"));
        }
    }

    [Fact]
    public void On_Windows_NUL_takes_an_output()
    {
        RunOn(OtherPlatform.Windows, "preprocess", "car.cnf", "-o", "NUL", "--stack", "car.stack").Expect(0);
        RunOn(OtherPlatform.Windows, "solve", "car.cnf", "-o", "NUL").Expect(10);
        Assert.Equal(["car.cnf", "car.stack"], Files());
    }

    [Fact]
    public void On_Windows_a_solver_is_found_by_the_extensions_of_programs()
    {
        Folder.Write("x.cnf", PlainCnf.Pigeons(5));
        Folder.Write("my solvers/solver-4.0.1.cmd", "@echo off\r\nif exist %1 echo s UNSATISFIABLE\r\nexit /b 20\r\n");
        RunOn(OtherPlatform.Windows, "solve", "x.cnf", "--techniques", "units", "--solver", "\"my solvers/solver-4.0.1\"")
            .Expect(20).Says("s UNSATISFIABLE");
    }

    private static string[] ToolFor(string platform) => platform == "win-x64" ? OtherPlatform.Windows : OtherPlatform.Arm;

    private Exit RunOn(string[] tool, params string[] arguments) =>
        Child.Run(Folder.Root, [.. tool, .. arguments], OtherPlatform.Environment);
}
