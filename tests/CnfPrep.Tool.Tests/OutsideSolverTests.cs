namespace CnfPrep.Tool.Tests;

public sealed class OutsideSolverTests : ToolTest
{
    private const string Sleeper = "sleep 600 & echo $$ $! > ids.new; mv ids.new ids; wait";

    [Theory]
    [InlineData("cadical", "-q")]
    [InlineData("minisat", "{input} {output}")]
    [InlineData("picosat", "")]
    [InlineData("clasp", "")]
    public void A_real_solver_decides_both_ways(string solver, string arguments)
    {
        Outside.Program(solver);
        Folder.Write("sat.cnf", PlainCnf.Planted(80));
        Folder.Write("unsat.cnf", PlainCnf.Pigeons(7));
        PlainCnf.AssertModel(Read("sat.cnf"), Run($"solve sat.cnf --assume 7,9 --solver \"{solver} {arguments}\"").Expect(10).Output);
        Run($"solve unsat.cnf --solver \"{solver} {arguments}\"").Expect(20).Says("the solver's word");
    }

    [Fact]
    public void A_real_solvers_proof_is_joined_and_checked()
    {
        Outside.Program("cadical");
        Folder.Write("x.cnf", PlainCnf.Pigeons(7));
        Run("solve x.cnf --renumber --proof x.drat --solver \"cadical -q {input} {proof}\"").Expect(20).Says("checked: the proof refutes");
        Run("verify x.cnf --proof x.drat").Expect(0);
    }

    [Theory]
    [InlineData("echo 'out of cheese' >&2; kill -KILL $$", "CNF7003", "signal SIGKILL (exit code 137). It said: out of cheese")]
    [InlineData("echo 's SATISFIABLE'; echo 'v -1 -2'; kill -SEGV $$", "CNF7003", "SIGSEGV")]
    [InlineData("echo 's UNSATISFIABLE'; exit 10", "CNF7003", "exit code 10")]
    [InlineData("exit 20", "CNF7003", "exit code 20")]
    [InlineData("echo 's SATISFIABLE'; echo 'v 1 2 3 4 5 6 0'", "CNF2005", "false")]
    [InlineData("echo 's SATISFIABLE'; exit 10", "CNF2004", "no model")]
    public void A_solver_that_crashes_or_lies_is_an_error(string script, string code, string detail) =>
        Assert.Empty(Run(SolveWith(script)).Expect(1).Says("error " + code, detail).Output);

    [Theory]
    [InlineData("")]
    [InlineData("echo 0 > \"$2\";")]
    public void A_false_unsat_does_not_get_past_a_proof(string writeProof)
    {
        Assert.Empty(Run(SolveWith(writeProof + "echo 's UNSATISFIABLE'", "{input} {proof}") + " --proof car.drat").Expect(1).Output);
        Assert.DoesNotContain("car.drat", Files());
    }

    [Theory]
    [InlineData("echo 's SATISFIABLE'; echo 'v 1 -2 3 -4 -5 6 0'; exit 30", 10, "s SATISFIABLE")]
    [InlineData("echo 's SATISFIABLE'; echo 'v 1 -2 3 -4 -5 6 0'; kill -SEGV $$", 10, "s SATISFIABLE")]
    [InlineData("echo 's UNKNOWN'; exit 1", 0, "s UNKNOWN")]
    [InlineData("kill -XCPU $$", 0, "ended by signal SIGXCPU")]
    public void A_whole_answer_counts_whatever_the_exit_code(string script, int exitCode, string detail) =>
        Run(SolveWith(script)).Expect(exitCode).Says(detail);

    [Fact]
    public void A_file_on_PATH_that_may_not_be_run_is_passed_over()
    {
        Folder.Write("first/solver", "#!/bin/sh\nexit 3\n");
        Folder.Write("second/solver", "#!/bin/sh\necho 's UNKNOWN'\n");
        Shell("chmod +x second/solver; export PATH=$PWD/first:$PWD/second:$PATH; cnfprep solve car.cnf --freeze-all --solver solver")
            .Expect(0)
            .Says("s UNKNOWN");
    }

    [Fact]
    public void A_conflict_does_not_wait_for_an_outside_solver_to_decide_a_hard_formula()
    {
        Outside.Program("cadical");
        Folder.Write("x.cnf", PlainCnf.Pigeons(14));
        Run("solve x.cnf --assume 1,-1 --solver cadical")
            .Expect(20)
            .Says("1 and -1 cannot both be chosen. This conflict may not be minimal");
    }

    [Fact]
    public void A_missing_solver_is_named() =>
        Run("solve car.cnf --freeze-all --solver no-such-solver").Expect(1).Says("CNF7002", "no-such-solver");

    [Fact]
    public void A_program_in_the_current_folder_runs_only_by_its_path()
    {
        Folder.Write("local-solver", "#!/bin/sh\necho 's UNKNOWN'\n");
        Shell("chmod +x local-solver; cnfprep solve car.cnf --freeze-all --solver local-solver").Expect(1).Says("CNF7002");
        Run("solve car.cnf --freeze-all --solver ./local-solver").Expect(0).Says("s UNKNOWN");
    }

    [Fact]
    public void No_shell_reads_the_command()
    {
        Run(SolveWith("printf '%s\\n' \"$1\" \"$2\" \"$3\" > arguments", "'a b' $HOME;* c:\\d")).Expect(0);
        Assert.Equal("a b\n$HOME;*\nc:\\d\n", Read("arguments"));
    }

    [Fact]
    public void A_time_limit_leaves_no_process_and_no_file()
    {
        var temporary = Directory.CreateDirectory(Folder["tmp"]);
        Assert.Equal("s UNKNOWN\n", Run(SolveWith(Sleeper) + " --timeout 5", ("TMPDIR", temporary.FullName)).Expect(0).Output);
        Child.WaitUntilGone(Folder["ids"]);
        Assert.Empty(temporary.GetFileSystemInfos());
    }

    // .NET gives the last two for a closed console and for Ctrl-Break on Windows.
    [Theory]
    [InlineData("TERM")]
    [InlineData("HUP")]
    [InlineData("QUIT")]
    public void Termination_leaves_no_process(string signal)
    {
        using var tool = new Child(Folder.Root, Child.Interruptible(Command(SolveWith(Sleeper))));
        Child.WaitUntil(() => File.Exists(Folder["ids"]), "the solver runs");
        tool.Signal(signal);
        tool.Finish().Expect(130);
        Child.WaitUntilGone(Folder["ids"]);
    }

    private string SolveWith(string script, string arguments = "")
    {
        Child.NeedsUnix();
        Folder.Write("solver.sh", script);
        return $"solve car.cnf --freeze-all --solver \"sh solver.sh {arguments}\"";
    }
}
