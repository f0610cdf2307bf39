namespace CnfPrep.Tool.Tests;

public sealed class FaultTests : ToolTest
{
    [Theory]
    [InlineData("preprocess missing.cnf", "CNF6001")]
    [InlineData("preprocess car.cnf -o missing/x.cnf", "CNF6002")]
    [InlineData("preprocess car.cnf --report missing/x.html", "CNF6002")]
    [InlineData("preprocess car.cnf -o ./car.cnf", "CNF6003")]
    [InlineData("preprocess car.cnf -o x --stack x", "CNF6003")]
    [InlineData("solve car.cnf --proof car.cnf", "CNF6003")]
    [InlineData("inspect car.cnf", "CNF3001")]
    public void A_bad_path_is_coded_and_changes_nothing(string arguments, string code)
    {
        Run(arguments).Expect(1).Says("error " + code);
        Assert.Equal(["car.cnf"], Files());
        Assert.Equal(PlainCnf.Car, Read("car.cnf"));
    }

    [Theory]
    [InlineData("ln -s car.cnf link; cnfprep preprocess car.cnf -o link", 1)]
    [InlineData("ln -s car.cnf link; cnfprep preprocess link -o car.cnf", 1)]
    [InlineData("ln -s . here; cnfprep preprocess car.cnf --stack here/here/car.cnf", 1)]
    [InlineData("ln car.cnf hard; cnfprep preprocess car.cnf -o hard", 0)]
    public void No_link_lets_an_output_replace_the_input(string script, int exitCode)
    {
        Shell(script).Expect(exitCode);
        Assert.Equal(PlainCnf.Car, Read("car.cnf"));
    }

    [Fact]
    public void Pipes_descriptors_and_links_are_written_through()
    {
        Shell("""
            set -e
            cnfprep preprocess car.cnf
            mkfifo pipe; cat pipe > from-pipe & cnfprep preprocess car.cnf -o pipe; wait; test -p pipe
            (echo before; cnfprep preprocess car.cnf -o /dev/stdout; echo after) > from-descriptor
            ln -s target link; cnfprep preprocess car.cnf -o link; test -L link
            """).Expect(0);
        var expected = Read("car.simplified.cnf");
        Assert.Equal([expected, $"before\n{expected}after\n", expected], [Read("from-pipe"), Read("from-descriptor"), Read("target")]);
    }

    [Fact]
    public void A_full_disk_leaves_the_earlier_outputs_whole()
    {
        Folder.Write("x.cnf", PlainCnf.Planted(5000));
        Run("preprocess x.cnf --techniques se").Expect(0);
        var files = Files();
        var formula = Bytes("x.simplified.cnf");
        var stack = Bytes("x.stack");

        // A limit on the size of files fails a write as a full disk does. The runtime's own mapping must stay below it.
        Shell("ulimit -f 40; export DOTNET_EnableWriteXorExecute=0; cnfprep preprocess x.cnf --techniques bce")
            .Expect(1)
            .Says("error CNF6002");
        Assert.Equal(files, Files());
        Assert.Equal([formula, stack], [Bytes("x.simplified.cnf"), Bytes("x.stack")]);
    }

    [Fact]
    public void A_limit_on_processor_time_ends_a_solve_as_a_timeout_does()
    {
        Folder.Write("x.cnf", PlainCnf.Pigeons(16));
        var run = Shell("mkdir tmp; export TMPDIR=$PWD/tmp; ulimit -S -t 2; cnfprep solve x.cnf --proof x.drat").Expect(0).Says("SIGXCPU");
        Assert.Equal("s UNKNOWN\n", run.Output);
        Assert.Equal(["car.cnf", "x.cnf"], Files());
    }

    [Fact]
    public void A_limit_on_processor_time_fails_other_work_by_name()
    {
        using var tool = new Child(Folder.Root, Child.Interruptible(Command("preprocess - -o x.cnf")));
        Child.WaitUntil(() => Files().Length > 1, "the outputs are open");
        tool.Signal("XCPU");
        tool.Finish(closeInput: false).Expect(1).Says("error CNF6009", "SIGXCPU");
        Assert.Equal(["car.cnf"], Files());
    }

    [Fact]
    public void A_full_standard_output_is_an_error()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux has /dev/full.");
        Shell("cnfprep solve car.cnf > /dev/full").Expect(1).Says("<stdout>: error CNF6002");
    }

    [Fact]
    public void A_closed_pipe_ends_the_work_without_a_message()
    {
        Folder.Write("endless.cnf", "p cnf 60 1\n1 2 0\n");
        var run = Shell("cnfprep solve endless.cnf --freeze-all --models 0 --quiet | head -n 1").Expect(0);
        Assert.Equal("s SATISFIABLE\n", run.Text);
    }

    [Fact]
    public void Running_out_of_memory_is_a_clear_error()
    {
        Folder.Write("x.cnf", PlainCnf.Planted(200_000));
        Run("preprocess x.cnf", ("DOTNET_GCHeapHardLimit", "1000000")).Expect(1).Says("x.cnf: error CNF6004");
        Assert.Equal(["car.cnf", "x.cnf"], Files());
    }

    [Theory]
    [InlineData("preprocess - -o x.cnf")]
    [InlineData("solve pigeons.cnf -o x.model")]
    public void Ctrl_C_leaves_nothing_whether_the_tool_waits_or_works(string arguments)
    {
        Folder.Write("pigeons.cnf", PlainCnf.Pigeons(16));
        using var tool = new Child(Folder.Root, Child.Interruptible(Command(arguments)));
        Child.WaitUntil(() => Files().Length > 2, "the outputs are open");
        tool.Signal("INT");
        tool.Finish(closeInput: false).Expect(130).Omits("error");
        Assert.Equal(["car.cnf", "pigeons.cnf"], Files());
    }
}
