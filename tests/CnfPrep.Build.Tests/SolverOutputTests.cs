namespace CnfPrep.Build.Tests;

[FullRunOnly]
public sealed class SolverOutputTests : BuildTest
{
    private const string Unsatisfiable = "s UNSATISFIABLE\n";

    [Fact]
    public void The_model_is_written_when_the_answer_arrives_and_goes_when_it_is_stale()
    {
        Project("""<Cnf Include="car.cnf" FreezeAll="true" SolverOutput="answers/car.out" />""");
        Build().Expect(0).Says("there is no answer at").Omits("warning CNF");
        Build().Expect(0).Omits(ToolCommand);

        Folder.Write("app/answers/car.out", CarAnswer);
        Assert.Empty(Ran(Build().Expect(0)));
        PlainCnf.AssertModel(PlainCnf.Car, Read(Outputs + "car.model"));

        Folder.Write("app/car.cnf", PlainCnf.Car.Replace("1 2 4 0", "2 4 0", StringComparison.Ordinal));
        Build().Expect(1).Says("error CNF2005");
        Assert.Equal(["car.simplified.cnf", "car.stack"], Files());
    }

    [Fact]
    public void An_answer_or_a_refutation_for_the_original_is_accepted_however_old()
    {
        Folder.Write("app/car.out", CarAnswer);
        Folder.Write("app/x.cnf", PlainCnf.Pigeons(6));
        Dotnet("app", Packed.ToolAssembly, "solve", "x.cnf", "--techniques", "units", "--proof", "x.drat", "-o", "x.out").Expect(20);
        Project("""
            <Cnf Include="car.cnf" Freeze="Towbar" Renumber="true" SolverOutput="car.out" Expect="Satisfiable" />
            <Cnf Include="x.cnf" Renumber="true" SolverOutput="x.out" SolverProof="x.drat" Expect="Unsatisfiable" />
            <Cnf Include="x.cnf" Link="y" Renumber="true" Proof="true" SolverOutput="x.out" SolverProof="x.drat" Expect="Unsatisfiable" />
            """);
        Build().Expect(0).Says("checked: the proof refutes").Omits("solver's word");
        Assert.Equal(CarAnswer, Read(Outputs + "car.model"));
        Dotnet("app", Packed.ToolAssembly, "verify", "x.cnf", "--proof", Folder[Outputs + "y.refutation.drat"]).Expect(0);
    }

    [Fact]
    public void Awkward_names_work_in_metadata_and_only_an_items_own_FreezeNamed_warns_of_no_names()
    {
        Folder.Write("app/x.cnf", "c 1 Disk 1,5 TB\nc 2 4\nc 3 a;b\np cnf 4 1\n1 2 3 4 0\n");
        Folder.Write("app/own.cnf", PlainCnf.Pigeons(2));
        Folder.Write("app/other.cnf", PlainCnf.Pigeons(2));
        Project(
            """
            <Cnf Include="x.cnf" FreezeNamed="false" Freeze='Disk 1,5 TB;"4","a;b"' WriteProjection="true" />
            <Cnf Include="own.cnf" FreezeNamed="true" />
            <Cnf Include="other.cnf" />
            """,
            "<CnfPrepFreezeNamed>true</CnfPrepFreezeNamed>");
        Build().Expect(0).Omits("CNF5006");
        Build("-p:CnfPrepFreezeNamed=false").Expect(0).Says("own.cnf : warning CNF5006").Omits("other.cnf : warning");
        Assert.Contains("c p show 1 2 3 0", Read(Outputs + "x.simplified.cnf"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_stale_unsat_does_not_pass_the_gate()
    {
        Folder.Write("app/x.cnf", PlainCnf.Pigeons(5));
        Project("""<Cnf Include="x.cnf" Techniques="se" SolverOutput="x.out" Expect="Unsatisfiable" />""");
        Build().Expect(0).Says("warning CNF8007");
        Folder.Write("app/x.out", Unsatisfiable);
        Build().Expect(0).Says("the solver's word");

        Folder.Write("app/x.cnf", PlainCnf.Car);
        Build().Expect(1).Says("error CNF8005");
        Build().Expect(1).Says("error CNF8005").Omits(ToolCommand);
    }

    [Fact]
    public void With_Proof_only_a_proof_that_checks_passes_the_gate()
    {
        Folder.Write("app/x.cnf", PlainCnf.Pigeons(5));
        Folder.Write("app/x.out", Unsatisfiable);
        Project(
            """
            <Cnf Include="x.cnf" Techniques="bce" Renumber="true" Proof="true"
                 SolverOutput="x.out" SolverProof="x.drat" Expect="Unsatisfiable" />
            """);
        Build().Expect(1).Says("error CNF8005");
        Folder.Write("app/x.out", Unsatisfiable);
        Build().Expect(1).Says("error CNF8006");
        Folder.Write("app/x.drat", "0\n");
        Build().Expect(1).Says("error CNF40");

        Dotnet("app", Packed.ToolAssembly, "solve", Folder[Outputs + "x.simplified.cnf"], "--proof", "x.drat").Expect(20);
        File.SetLastWriteTimeUtc(Folder["app/x.out"], DateTime.UtcNow.AddDays(-1));
        Build().Expect(0).Says("checked: the proof refutes");
        Dotnet("app", Packed.ToolAssembly, "verify", "x.cnf", "--proof", Folder[Outputs + "x.refutation.drat"]).Expect(0);
    }

    [Fact]
    public void A_failed_gate_shows_the_counterexample_in_every_build()
    {
        Folder.Write("app/pigeons.cnf", PlainCnf.Pigeons(4));
        Folder.Write("app/hard.cnf", PlainCnf.Pigeons(16));
        const string Gates = """<Cnf Include="car.cnf" Expect="Unsatisfiable" /><Cnf Include="pigeons.cnf" Expect="satisfiable" />""";
        Project(Gates + """<Cnf Include="hard.cnf" Expect="Unsatisfiable" Effort="fast" Timeout="0.2" />""");
        Build()
            .Expect(1)
            .Says("car.cnf : error CNF8004", "Counterexample: Sunroof = ", "pigeons.cnf : error CNF8004", "hard.cnf : error CNF8007");
        Project(Gates);
        Build().Expect(1).Says("Counterexample: Sunroof = ").Omits(ToolCommand);
    }
}
