using System.Text.Json;

namespace CnfPrep.Tool.Tests;

public sealed class SolveTests : ToolTest
{
    [Fact]
    public void With_only_a_path_it_is_a_competition_solver()
    {
        var output = Run("solve car.cnf").Expect(10).Output;
        Assert.Equal(6, PlainCnf.AssertModel(PlainCnf.Car, output).Count);
        Assert.EndsWith(" 0\n", output, StringComparison.Ordinal);

        Folder.Write("pigeons.cnf", PlainCnf.Pigeons(5));
        Assert.Equal("s UNSATISFIABLE\n", Run("solve pigeons.cnf").Expect(20).Says("not checked").Output);
        Assert.Equal(["car.cnf", "pigeons.cnf"], Files());
    }

    [Fact]
    public void Assumptions_hold_on_eliminated_variables_and_a_conflict_names_only_its_causes()
    {
        Run("preprocess car.cnf").Expect(0);
        Run("solve car.stack --assume -Towbar,Sunroof --format names").Expect(10).Says("RoofRails = true", "Towbar = false");
        Run("solve car.stack --assume Sunroof,Towbar,Convertible").Expect(20).Says("Sunroof and Convertible cannot both be chosen");
    }

    [Fact]
    public void Models_differ_on_the_frozen_variables()
    {
        using var all = JsonDocument.Parse(Run("solve car.cnf --freeze Sunroof,Convertible --models 0 --format json").Expect(10).Output);
        var roofs = all.RootElement.GetProperty("models").EnumerateArray().Select(model => model.GetProperty("names"))
            .Select(names => (names.GetProperty("Sunroof").GetBoolean(), names.GetProperty("Convertible").GetBoolean()));
        Assert.Equal([(false, false), (false, true), (true, false)], roofs.Order());
        Assert.Equal(2, Run("solve car.cnf --freeze-all --models 2").Expect(10).Output.Split('\n').Count(line => line == "s SATISFIABLE"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--renumber --binary-proof")]
    public void A_proof_is_checked_and_checks_again(string options)
    {
        Folder.Write("x.cnf", PlainCnf.Pigeons(6));
        Run($"solve x.cnf --proof x.drat {options}").Expect(20).Says("checked: the proof refutes");
        Run("verify x.cnf --proof x.drat").Expect(0).Says("s VERIFIED");
        Run("verify car.cnf --proof x.drat").Expect(1).Says("error CNF40");
    }

    [Fact]
    public void A_satisfiable_formula_leaves_no_proof()
    {
        Run("solve car.cnf --proof car.drat").Expect(10);
        Assert.Equal(["car.cnf"], Files());
    }

    [Fact]
    public void A_time_limit_gives_unknown()
    {
        Folder.Write("x.cnf", PlainCnf.Pigeons(16));
        Assert.Equal("s UNKNOWN\n", Run("solve x.cnf --timeout 0.3").Expect(0).Output);
    }

    [Fact]
    public void Reconstruct_refuses_what_does_not_belong_to_the_stack()
    {
        Folder.Write("other.cnf", PlainCnf.Planted(6));
        Folder.Write("wrong.out", "s SATISFIABLE\nv 1 2 3 4 5 6 0\n");
        Folder.Write("unsat.out", "s UNSATISFIABLE\n");
        Run("preprocess car.cnf --freeze-all").Expect(0);

        Run("reconstruct car.stack wrong.out -o car.model").Expect(1).Says("error CNF2005");
        Assert.DoesNotContain("car.model", Files());
        Run("reconstruct car.stack unsat.out --original other.cnf").Expect(1).Says("error CNF3005");
        Run("reconstruct car.stack unsat.out").Expect(0).Says("s UNSATISFIABLE", "the solver's word");
        Run("verify car.cnf unsat.out").Expect(1).Says("error CNF4101");
    }
}
