namespace CnfPrep.Build.Tests;

/// <summary>A build says all that is wrong, and does not keep what it had no time to finish.</summary>
[FullRunOnly]
public sealed class GateReportTests : BuildTest
{
    [Fact]
    public void A_malformed_file_does_not_hide_the_checks_that_fail()
    {
        Folder.Write("app/bad.cnf", "p cnf 1 1\nx\n");
        Folder.Write("app/other.cnf", PlainCnf.Car);
        Folder.Write("app/other.out", CarAnswer);
        Project("""
            <Cnf Include="bad.cnf" />
            <Cnf Include="car.cnf" Expect="Unsatisfiable" />
            <Cnf Include="other.cnf" Expect="Unsatisfiable" FreezeAll="true" SolverOutput="other.out" />
            """);
        Build().Expect(1).Says("bad.cnf(2,1): error", "car.cnf : error CNF8004", "other.cnf : error CNF8004");
        Assert.False(Exists(Bin + "App.dll"));

        Folder.Write("app/bad.cnf", PlainCnf.Car);
        Build().Expect(1).Says("car.cnf : error CNF8004", "other.cnf : error CNF8004", "2 Error(s)");
    }

    [Fact]
    public void A_timeout_is_named_and_nothing_that_it_cut_short_is_kept()
    {
        // The first rule is refuted at once, and only a search without end could show that the second is needless.
        var pigeons = PlainCnf.Pigeons(16).Split('\n', 2)[1];
        Folder.Write("app/hard.cnf", PlainCnf.Pigeons(16));
        Folder.Write("app/rules.cnf", $"c rule: roomy\n{pigeons}c rule: on\n999 0\nc rule: off\n-999 0\n{Padding()}");
        Project(
            """<Cnf Include="hard.cnf;rules.cnf" Expect="Satisfiable" Timeout="0.05" Effort="fast" />""",
            "<CnfPrepCacheDirectory>../store</CnfPrepCacheDirectory>");

        for (var build = 0; build < 2; build++)
        {
            Build().Expect(1)
                .Says("CNF8007: The formula is not decided: the time limit (Timeout, 0.05 s) was reached during")
                .Says("rules.cnf: solve is due")
                .Omits("taken from the store)");
        }

        static string Padding() => string.Concat(Enumerable.Range(1000, 200_000).Select(line => $"c rule: {line}\n{line} {line + 1} 0\n"));
    }

    [Fact]
    public void A_gate_that_runs_out_of_steps_fails_and_says_so()
    {
        Folder.Write("app/hard.cnf", PlainCnf.Pigeons(16));
        Project("""<Cnf Include="hard.cnf" Expect="Unsatisfiable" />""", "<CnfPrepMaxSteps>100000</CnfPrepMaxSteps>");
        Build().Expect(1).Says("CNF8007: The formula is not decided: the limit of 100,000 steps was reached");
    }

    [Fact]
    public void A_gate_with_workers_has_a_checked_proof_and_is_due_again_when_their_number_changes()
    {
        Folder.Write("app/hard.cnf", PlainCnf.Pigeons(8));
        Project("""<Cnf Include="hard.cnf" Expect="Unsatisfiable" Proof="true" Workers="2" />""");
        Build().Expect(0).Says("the proof refutes the original formula");
        Project("""<Cnf Include="hard.cnf" Expect="Unsatisfiable" Proof="true" Workers="65" />""");
        Build().Expect(1).Says("Workers cannot be '65'");
    }

    [Fact]
    public void An_import_from_a_sibling_folder_is_an_input_with_warnings_of_its_own()
    {
        const string Wheel = "features\n Wheel\n  optional\n   Disc\n";
        Folder.Write("parts/wheel.uvl", Wheel + "constraints\n !Disc\n");
        Folder.Write("app/bike.uvl", "imports\n \"../parts/wheel\" as w\nfeatures\n Bike\n  mandatory\n   w.Wheel\n");
        Project("""<Cnf Include="bike.uvl" Analyze="true" Expect="Satisfiable" />""");

        for (var build = 0; build < 2; build++)
            Build("-mt").Expect(0).Says($"{Path.DirectorySeparatorChar}wheel.uvl(4,1): warning CNF1301");
        Folder.Write("parts/wheel.uvl", Wheel + "constraints\n !Wheel\n");
        Build().Expect(1).Says("../parts/wheel.uvl(6): !Wheel");
    }
}
