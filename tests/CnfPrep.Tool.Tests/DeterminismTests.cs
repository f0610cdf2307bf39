namespace CnfPrep.Tool.Tests;

public sealed class DeterminismTests : CorpusTest
{
    private static string[] Portable => [Child.Dotnet, Packed.ToolAssembly];

    private static string[] Precompiled => [Child.Dotnet, Packed.PrecompiledAssembly];

    [Fact]
    public void Every_build_writes_the_portable_tools_bytes()
    {
        Unpack("config/freetz");
        Folder.Write("y.cnf", Corpus.Find("verify/bmc-ibm-1").Text);
        string[] installed = [Packed.Install(Packed.Feed, Folder.Root)];
        foreach (var effort in new[] { "fast", "default", "max" })
        {
            foreach (var name in new[] { "x", "y" })
            {
                var arguments = $"preprocess {name}.cnf -o out.cnf --proof out.drat --effort {effort} --threads";
                var expected = OutputsOf(RunWith(Portable, $"{arguments} 1"));
                Assert.Equal(expected, OutputsOf(RunWith(Precompiled, $"{arguments} 2")));
                Assert.Equal(expected, OutputsOf(RunWith(installed, $"{arguments} 2")));
            }
        }
    }

    [Fact]
    public void Every_build_takes_from_the_store_what_another_put_there()
    {
        const string Arguments = "preprocess car.cnf -o out.cnf --cache-dir store";
        Run(Arguments).Expect(0).Says("preprocessed in");
        RunWith(Precompiled, Arguments).Expect(0).Says("taken from the store");
        RunWith(Portable, Arguments).Expect(0).Says("taken from the store");
    }

    [Fact]
    [FullRunOnly]
    public void Threads_and_culture_change_no_byte()
    {
        Folder.Write("x.cnf", PlainCnf.Planted(20_000));
        const string Arguments = "preprocess x.cnf -o out.cnf --proof out.drat --threads";
        Assert.Equal(
            OutputsOf(Run($"{Arguments} 1")), OutputsOf(Run($"{Arguments} 2", ("LC_ALL", "sv_SE.UTF-8"), ("TZ", "Asia/Kathmandu"))));
    }

    private Exit RunWith(string[] tool, string arguments) => Child.Run(Folder.Root, [.. tool, .. arguments.Split(' ')]);

    private byte[][] OutputsOf(Exit run)
    {
        run.Expect(0);
        return [Bytes("out.cnf"), Bytes("out.stack"), Bytes("out.drat")];
    }
}
