namespace CnfPrep.Tool.Tests;

public sealed class CorpusSolvingTests : CorpusTest
{
    public static TheoryData<string> QuickFiles => Corpus.Names(file => file.SolvesQuickly);

    [Theory]
    [MemberData(nameof(QuickFiles))]
    public void Every_solver_gives_the_indexed_status(string name)
    {
        var file = Unpack(name);
        Run("preprocess x.cnf --cache-dir store").Expect(0);
        AssertRoundTrip(file);

        Solver("minisat", "x.simplified.cnf", "minisat.out").Expect(file.ExitCode);
        AssertAnswer(file, Run("reconstruct x.stack minisat.out --original x.cnf").Expect(0).Output);

        Outside.Program("picosat");
        foreach (var solver in new[] { "", "--solver \"cadical -q\"", "--solver \"minisat {input} {output}\"", "--solver picosat" })
            AssertAnswer(file, Run($"solve x.cnf --cache-dir store {solver}").Expect(file.ExitCode).Output);
    }
}
