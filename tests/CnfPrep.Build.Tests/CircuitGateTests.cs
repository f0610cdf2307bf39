namespace CnfPrep.Build.Tests;

/// <summary>Gates on circuits, and what keeps a build from passing by checking nothing.</summary>
public sealed class CircuitGateTests : BuildTest
{
    private const string Results = "<CnfPrepResults>out/r.xml;out/r.sarif</CnfPrepResults>";

    public CircuitGateTests() => Folder.Write("app/counter.aag", Circuits.Counter);

    [Fact]
    public async Task Each_property_is_a_check_and_a_failure_leaves_its_trace_and_the_results()
    {
        Project("""<Cnf Include="*.aag" Depth="$(Steps)" Expect="Unsatisfiable" Proof="true" />""", Results);
        Build("-p:Steps=3").Expect(0).Says("2 proved, 0 failed, 0 undecided, 0 cached.");
        Build("-p:Steps=3").Expect(0).Says("2 proved, 0 failed, 0 undecided, 2 cached.");
        Assert.Equal(["counter.refutation.drat"], Files().Where(file => file.Contains("refutation", StringComparison.Ordinal)));

        Build("-p:Steps=4").Expect(1).Says("CNF8004: three fails at step 3", "step 2: go = 1", "1 proved, 1 failed, 0 undecided, 0 cached.");
        Assert.StartsWith("1\nb0\n", Read(Outputs + "counter.aiw"), StringComparison.Ordinal);
        Assert.True(Exists(Outputs + "counter.vcd") && !Exists(Outputs + "counter.refutation.drat"));
        Assert.Equal(["three: failure", "never: system-out"], ResultFile.Cases(Read("app/out/r.xml")));
        Assert.Equal(["CNF8004"], await ResultFile.AlertsAsync(Read("app/out/r.sarif")));
    }

    [Fact]
    public void A_wildcard_that_matches_nothing_fails_the_minimum()
    {
        Project("""<Cnf Include="checks/*.aig" Depth="3" Expect="Unsatisfiable" />""", Results);
        Build().Expect(0).Says("0 proved, 0 failed");
        Build("-p:CnfPrepMinimumChecks=1").Expect(1).Says("CNF8016");
        Assert.Equal(["CnfPrepMinimumChecks: failure"], ResultFile.Cases(Read("app/out/r.xml")));
    }

    [Fact]
    [FullRunOnly]
    public void Shards_together_decide_each_check_once()
    {
        Folder.Write("app/false.cnf", "p cnf 1 2\n1 0\n-1 0\n");
        Project(
            """
            <Cnf Include="false.cnf;counter.aag" Expect="Unsatisfiable" />
            <Cnf Include="car.cnf" Expect="Satisfiable" />
            """,
            Results + "<CnfPrepDepth>3</CnfPrepDepth><CnfPrepMinimumChecks>4</CnfPrepMinimumChecks>");

        var cases = new List<string>();
        foreach (var shard in new[] { "1/2", "2/2" })
        {
            Build($"-p:CnfPrepShard={shard}").Expect(0).Says("left to other shards");
            cases.AddRange(ResultFile.Cases(Read("app/out/r.xml")).Select(test => test.Split(':')[0]));
        }

        Assert.Equal(["car", "false", "never", "three"], cases.Order(StringComparer.Ordinal));
        Build("-p:CnfPrepShard=3/2").Expect(1).Says("CnfPrepShard cannot be '3/2'");
    }

    [Fact]
    [FullRunOnly]
    public void Assumptions_go_with_a_proof_and_with_a_committed_answer_and_may_be_found_vacuous()
    {
        Folder.Write("app/imply.cnf", "c 1 a\nc 2 b\np cnf 2 1\n-1 2 0\n");
        Folder.Write("app/imply.out", "s SATISFIABLE\nv -1 -2 0\n");
        Project("""
            <Cnf Include="imply.cnf" Assume="a,-b" Expect="Unsatisfiable" Proof="true" CheckVacuity="true" Property="-b" />
            <Cnf Include="counter.aag" Depth="9" Assume="-go" Expect="Unsatisfiable" Proof="true" CheckVacuity="true" />
            """);
        Build().Expect(0).Says("3 proved", "the proof refutes");

        Project("""
            <Cnf Include="imply.cnf" Assume="a" FreezeAll="true" SolverOutput="imply.out" Expect="Satisfiable" />
            <Cnf Include="counter.aag" Depth="9" Assume="go,-go@2" Expect="Unsatisfiable" CheckVacuity="true" />
            """);
        Build().Expect(1).Says("imply.out", "CNF8017: never: The check is vacuous", "0 proved, 3 failed");
    }

    [Fact]
    public void A_change_to_the_reference_or_to_a_map_is_checked_again()
    {
        const string And = "aag 3 2 0 1 1\n2\n4\n6\n6 2 5\n";
        Folder.Write("app/new.aag", And + "i0 a\ni1 b\no0 y\n");
        Folder.Write("app/old.aag", And);
        Folder.Write("app/old.map", "input 0 0 a\ninput 1 0 b\noutput 0 0 y\n");
        Project("""<Cnf Include="new.aag" Reference="old.aag" ReferenceMap="old.map" Expect="Unsatisfiable" Proof="true" />""");
        Build().Expect(0).Says("y equals the reference for all inputs; checked by a proof");

        Folder.Write("app/old.map", "input 0 0 b\ninput 1 0 a\noutput 0 0 y\n");
        Build().Expect(1).Says("y differs from the reference", "reference.y = ");
    }
}
