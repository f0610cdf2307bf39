namespace CnfPrep.Tool.Tests;

public sealed class CorpusProofTests : CorpusTest
{
    private const int LargeFile = 200_000;

    public static MatrixTheoryData<string, string> Cases => new(
        Corpus.Names(file => file is { SolvesQuickly: true, Status: "unsat" } && (Corpus.IsExhaustive || file.Clauses < LargeFile))
            .Select(row => row.Data),
        [
            "--effort fast",
            "--effort fast --renumber",
            "--effort default --binary-proof",
            "--effort default --renumber",
            "--effort max",
            "--effort max --renumber --binary-proof",
        ]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Our_proof_joined_with_the_solvers_refutes_the_original(string name, string options)
    {
        Unpack(name);
        Run($"preprocess x.cnf --proof ours.drat {options}").Expect(0);
        Folder.Write("x.out", Solver("cadical", "-q", "x.simplified.cnf", "solver.drat").Expect(20).Output);
        Run("reconstruct x.stack x.out --proof ours.drat --solver-proof solver.drat --proof-output x.drat").Expect(0).Says("not checked");
        Run("verify x.cnf --proof x.drat --lrat-output x.lrat").Expect(0);
        if (Outside.FindProgram("lrat-check") is not null)
            Solver("lrat-check", "x.cnf", "x.lrat").Says("c VERIFIED");
        if (Outside.FindProgram("drat-trim") is not null)
            Solver("drat-trim", "x.cnf", "x.drat").Says("s VERIFIED");
    }
}
