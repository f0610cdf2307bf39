namespace CnfPrep.Tool.Tests;

public sealed class DeterminismTests : CorpusTest
{
    [Fact]
    public void The_native_tool_installs_and_writes_the_portable_tools_bytes()
    {
        Outside.Program("clang");
        Unpack("config/freetz");
        Folder.Write("y.cnf", Corpus.Find("verify/bmc-ibm-1").Text);
        var artifacts = Path.Combine(Outside.RepositoryRoot, "artifacts", "tests-native");
        Child.Run(Outside.RepositoryRoot, [Child.Dotnet, "msbuild", "build/pack-native.proj", $"-p:ArtifactsPath={artifacts}", $"-p:PackageOutputPath={Folder["feed"]}"]).Expect(0);
        var native = Packed.Install(Folder["feed"], Folder.Root);
        Assert.Empty(Directory.GetFiles(Folder["tools"], "CnfPrep.dll", SearchOption.AllDirectories));

        foreach (var effort in new[] { "fast", "default", "max" })
        {
            foreach (var name in new[] { "x", "y" })
            {
                var arguments = $"preprocess {name}.cnf -o out.cnf --proof out.drat --effort {effort} --threads";
                var expected = OutputsOf(Run($"{arguments} 1"));
                Assert.Equal(expected, OutputsOf(Run($"{arguments} 2")));
                Assert.Equal(expected, OutputsOf(Child.Run(Folder.Root, [native, .. $"{arguments} 2".Split(' ')])));
            }
        }

        // Its trimmed code must still know its own identity, hash, and unpack.
        string[] stored = [native, "preprocess", Outside.Shared("corpus/config/erp.cnf.xz"), "-o", "out.cnf", "--cache-dir", "store"];
        Child.Run(Folder.Root, stored).Expect(0).Says("preprocessed in");
        Child.Run(Folder.Root, stored).Expect(0).Says("taken from the store");
    }

    [Fact]
    public void Threads_and_culture_change_no_byte()
    {
        Folder.Write("x.cnf", PlainCnf.Planted(20_000));
        const string Arguments = "preprocess x.cnf -o out.cnf --proof out.drat --threads";
        Assert.Equal(OutputsOf(Run($"{Arguments} 1")), OutputsOf(Run($"{Arguments} 2", ("LC_ALL", "sv_SE.UTF-8"), ("TZ", "Asia/Kathmandu"))));
    }

    private byte[][] OutputsOf(Exit run)
    {
        run.Expect(0);
        return [Bytes("out.cnf"), Bytes("out.stack"), Bytes("out.drat")];
    }
}
