namespace CnfPrep.Build.Tests;

/// <summary>Each sample is copied out of the repository, so that it builds on the packages as a customer's project would.</summary>
[FullRunOnly]
public sealed class SampleTests : BuildTest
{
    [Fact]
    public void The_configurator_completes_choices_and_explains_a_conflict()
    {
        CopySample("Configurator");
        var lines = Dotnet("sample", "run").Expect(0).Says("Sunroof and Convertible cannot be chosen together").Output.Split('\n');
        Assert.Equal("  Comes with:  Automatic, Body, Car, Engine, Gearbox, HeatPump, HeatedSeats, RoofRails", lines[1]);
        Assert.Contains("    car.uvl(44): Convertible => !RoofRails", lines);
    }

    [Fact]
    public void The_adders_are_proved_equal_and_a_planted_bug_is_shown()
    {
        CopySample("AdderCheck");
        Dotnet("sample", "build", "-p:CnfPrepLrat=true").Expect(0).Says("checked: the proof refutes");
        const string Made = "obj/Debug/net10.0/";
        Dotnet("sample", Packed.ToolAssembly, "verify", Made + "multiplier.cnf", "--proof", Made + "cnfprep/multiplier.refutation.lrat")
            .Expect(0);

        // The default effort leaves multipliers this wide open, so the gate has to go on by itself.
        Dotnet("sample", "build", "--no-restore", "-p:Width=40").Expect(0).Says("multiplier.cnf: unsatisfiable, checked");
        Dotnet("sample", "build", "--no-restore", "-p:PlantBug=true").Expect(1).Says("error CNF8004", "Counterexample: adder::a = ");
        Assert.False(Exists($"sample/{Made}cnfprep/adder.refutation.lrat"));
    }

    [Fact]
    public void A_pairwise_test_finds_the_planted_bug_and_the_baseline_a_lost_product()
    {
        CopySample("PairwiseTests");
        Dotnet("sample", "run").Expect(0).Says("Failed: 0");
        Dotnet("sample", "run", "--no-restore", "-p:PlantBug=true").Expect(1).Says("The postage is -5 with ", "Member, Pickup");
        File.AppendAllText(Folder["sample/flags.uvl"], "    Coupon => Member\n");
        Dotnet("sample", "build", "--no-restore").Expect(1).Says("flags.uvl(27,1): error CNF8014");
    }

    [Fact]
    public void The_timetable_appears_when_the_answer_does()
    {
        CopySample("OutsideSolver");
        Dotnet("sample", "run").Expect(0).Says("no timetable yet");
        Assert.InRange(PlainCnf.Clauses(Read("sample/bin/Debug/net10.0/exams.simplified.cnf")).Count, 1000, 1900);
        Dotnet("sample", Packed.ToolAssembly, "solve", "bin/Debug/net10.0/exams.simplified.cnf", "-o", "exams.out").Expect(10);
        Dotnet("sample", "run", "--no-restore").Expect(0).Says("Monday: ", "Friday: ", "Algebra", "Statistics");
    }
}
