using System.Text.Json;

namespace CnfPrep.Tool.Tests;

public sealed class CircuitTests : ToolTest
{
    public CircuitTests() => Folder.Write("counter.aag", Circuits.Counter);

    [Fact]
    public void A_failure_is_the_shortest_and_is_told_in_words_without_the_inputs_that_do_not_matter()
    {
        Run("solve counter.aag --depth 3").Expect(20).Says("2 hold in steps 0 to 2");
        Run("solve counter.aag --depth 9 -o trace.txt").Expect(10)
            .Says("three fails at step 3", "step 1: go = 1; count[1:0] = 1 (0x1)", "step 3: count[1:0] = 3 (0x3)").Omits("idle");
        Assert.Contains("idle = 0", Read("trace.txt"), StringComparison.Ordinal);
        Assert.Equal("1\nb0\n00\n10\n10\n10\n00\n.\n", Run("solve counter.aag --depth 9 --format aiger").Output);
        Run("solve counter.aag --depth 9 --format vcd").Says("$enddefinitions", "b11 ");

        var checks = JsonDocument.Parse(Run("solve counter.aag --depth 9 --format json").Output).RootElement.GetProperty("checks");
        Assert.Equal(3, checks[0].GetProperty("failsAt").GetInt32());
        Assert.Equal(9, checks[1].GetProperty("safeSteps").GetInt32());
    }

    [Fact]
    public void Assumptions_narrow_the_runs_and_are_part_of_what_a_proof_refutes()
    {
        Run("solve counter.aag --depth 9 --assume -go@1").Expect(10).Says("three fails at step 4");
        Run("solve counter.aag --depth 9 --assume go=0@1").Expect(1).Says("as in go@1=0");
        Run("solve counter.aag --depth 9 --assume go<=0").Expect(1).Says("can only be given one value");
        Run("solve counter.aag --depth 9 --assume -go --proof p.drat").Expect(20).Says("checked by a proof");
        Run("verify counter.aag --proof p.drat --depth 9 --assume -go").Expect(0);
        Run("verify counter.aag --proof p.drat --depth 9").Expect(1);
        Run("solve counter.aag --depth 9 --assume goo").Says("No signal is called 'goo'", "'go'");
    }

    [Fact]
    public void A_vacuous_check_fails_on_request_and_names_what_clashes()
    {
        Run("solve counter.aag --depth 9 --assume go,idle,count=0").Expect(20);
        Run("solve counter.aag --depth 9 --assume go,idle,count=0 --check-vacuity").Expect(1)
            .Says("CNF8017", "go and count=0 cannot hold together up to step 1");

        Folder.Write("gate.cnf", "p cnf 2 3\nc rule: on\n1 0\nc rule: off\n-1 0\nc rule: wrong\n2 0\n");
        Run("solve gate.cnf --check-vacuity --property wrong").Expect(1).Says("CNF8017", "on", "off");
        Run("solve gate.cnf --check-vacuity --property off").Expect(20);
        Run("solve gate.cnf --check-vacuity").Expect(2).Says("--property");
    }

    [Fact]
    public void An_outside_solver_finds_the_same_shortest_failure_in_the_unrolled_formula()
    {
        Outside.Program("cadical");
        Run("solve counter.aag --depth 9 --solver cadical").Expect(10).Says("three fails at step 3", "never holds");
        Run("preprocess counter.aag --depth 4 -o small.cnf --stack small.stack").Expect(0);
        Shell("cadical small.cnf > answer; cnfprep reconstruct small.stack answer --format names").Says("go@2 = true");
    }

    [Fact]
    public async Task Results_are_written_for_failures_findings_and_errors_and_keep_names_as_text()
    {
        const string Name = "]]><b a=\"{0}\">&";
        Folder.Write("counter.aag", Circuits.Counter.Replace("three", Name, StringComparison.Ordinal));
        Run("solve counter.aag --depth 9 --results r.xml --results r.sarif").Expect(10);
        Assert.Equal([$"{Name}: failure", "never: system-out"], ResultFile.Cases(Read("r.xml")));
        Assert.Equal(["CNF8004"], await ResultFile.AlertsAsync(Read("r.sarif")));

        Folder.Write("dead #1.uvl", "features\n R\n  optional\n   A\nconstraints\n !A\n");
        Run("analyze \"dead #1.uvl\" --results r.sarif").Expect(0);
        Assert.Equal(["CNF1301"], await ResultFile.AlertsAsync(Read("r.sarif")));

        Run("solve counter.aag --results r.sarif").Expect(1);
        Assert.Equal(["CNF1404"], await ResultFile.AlertsAsync(Read("r.sarif")));
    }

    [Theory]
    [InlineData("anderson.3.prop1-back-serstep", 10, 3)]
    [InlineData("prodcellp4", 100, 82)]
    public void A_competition_design_fails_at_its_known_step(string name, int depth, int step) =>
        Run($"solve \"{Outside.Shared($"designs/{name}.aig.xz")}\" --depth {depth}").Expect(10).Says($"fails at step {step}.");
}
