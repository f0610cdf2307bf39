namespace CnfPrep.Tool.Tests;

public sealed class XorTests : CorpusTest
{
    private const string Sums = "p cnf 7 4\nx1 2 3 4 5 6 7 0\nx-1 2 3 4 5 6 0\n1 2 0\nx 2 3 0\n";

    [Fact]
    public void A_model_of_XOR_constraints_has_the_files_variables_and_is_checked_without_the_helpers()
    {
        Folder.Write("sums.cnf", Sums);
        Folder.Write("right.txt", "s SATISFIABLE\nv 1 -2 3 -4 -5 -6 7 0\n");
        Folder.Write("wrong.txt", "s SATISFIABLE\nv 1 -2 3 -4 -5 -6 -7 0\n");
        Run("solve sums.cnf -o ours.txt").Expect(10).Says("helper variables");
        Assert.EndsWith(" 7 0\n", Read("ours.txt"), StringComparison.Ordinal);
        Run("verify sums.cnf ours.txt").Expect(0);
        Run("verify sums.cnf right.txt").Expect(0);
        Run("verify sums.cnf wrong.txt").Expect(1);
        Assert.Equal("12", Run("count sums.cnf").Expect(0).Output.Trim());
    }

    [Theory]
    [InlineData("parity-200")]
    [InlineData("crc-32-yosys")]
    public void A_parity_check_is_refuted_with_a_proof(string name)
    {
        File.Copy(Outside.Shared($"parity/{name}.cnf.xz"), Folder["x.xz"]);
        Run("translate x.xz -o x.cnf").Expect(0);
        Run("solve x.cnf --max-steps 0 --proof x.drat").Expect(20).Says("checked");
        Run("verify x.cnf --proof x.drat --lrat-output x.lrat").Expect(0);
        if (Outside.FindProgram("lrat-check") is not null)
            Solver("lrat-check", "x.cnf", "x.lrat").Says("c VERIFIED");
    }
}
