namespace CnfPrep.Tool.Tests;

/// <summary>Tests on real formulas, which are unpacked as x.cnf.</summary>
[Trait("Category", "Corpus")]
public abstract class CorpusTest : ToolTest
{
    private protected CorpusFile Unpack(string name)
    {
        var file = Corpus.Find(name);
        Folder.Write("x.cnf", file.Text);
        return file;
    }

    private protected Exit Solver(string name, params string[] arguments) => Child.Run(Folder.Root, [Outside.Program(name), .. arguments]);

    private protected static void AssertAnswer(CorpusFile file, string answer)
    {
        if (file.Status == "sat")
            PlainCnf.AssertModel(file.Text, answer);
        else
            Assert.Equal("s UNSATISFIABLE\n", answer);
    }

    /// <summary>Solves x.simplified.cnf with CaDiCaL and reconstructs.</summary>
    private protected void AssertRoundTrip(CorpusFile file)
    {
        Folder.Write("x.out", Solver("cadical", "-q", "x.simplified.cnf").Expect(file.ExitCode).Output);
        AssertAnswer(file, Run("reconstruct x.stack x.out").Expect(0).Output);
    }
}
