using System.IO.Compression;

namespace CnfPrep.Tool.Tests;

/// <summary>Answers, proofs and archives in the forms that other programs give them.</summary>
public sealed class ForeignFileTests : ToolTest
{
    [Fact]
    public void An_answer_on_the_projection_alone_is_completed()
    {
        Outside.Program("cryptominisat5");
        Folder.Write("x.cnf", "c ind 1 2 3 4 5 0\n" + PlainCnf.Planted(60));
        Run("preprocess x.cnf --techniques se").Expect(0);
        var answer = Child.Run(Folder.Root, ["cryptominisat5", "--verb", "0", "--onlysampling", "x.simplified.cnf"]).Expect(10).Output;
        Folder.Write("x.out", answer);
        var given = PlainCnf.Numbers(answer.Split('\n').Single(line => line is ['v', ..])[1..]).SkipLast(1).ToHashSet();

        Assert.Equal(5, given.Count);
        Assert.Superset(given, PlainCnf.AssertModel(Read("x.cnf"), Run("reconstruct x.stack x.out").Expect(0).Output));
        Run("verify x.cnf x.out").Expect(0);
    }

    [Fact]
    public void An_answer_for_the_original_is_accepted_once_it_checks()
    {
        const string Model = "s SATISFIABLE\nv 1 -2 3 -4 5 6 0\n";
        Folder.Write("car.out", Model);
        Run("preprocess car.cnf --freeze Towbar --renumber").Expect(0);
        Run("reconstruct car.stack car.out").Expect(1).Says("original formula is accepted too, with --original");
        Assert.Equal(Model, Run("reconstruct car.stack car.out --original car.cnf").Expect(0).Output);
    }

    [Fact]
    public void A_refutation_of_the_original_is_accepted_once_it_checks()
    {
        Folder.Write(
            "x.cnf",
            "p cnf 60 2\n"
                + string.Join(
                    '\n', PlainCnf.Clauses(PlainCnf.Pigeons(6)).Select(clause => string.Join(' ', clause.Select(Shifted)) + " 0")));
        Folder.Write("wrong.drat", "0\n");
        Run("solve x.cnf --techniques units --proof theirs.drat -o x.out").Expect(20);
        Run("preprocess x.cnf --renumber --effort fast --proof ours.drat").Expect(0);

        const string Reconstruct = "reconstruct x.stack x.out --original x.cnf";
        Run($"{Reconstruct} --solver-proof theirs.drat").Expect(0).Says("checked: the proof refutes");
        Run($"{Reconstruct} --solver-proof theirs.drat --proof ours.drat --proof-output whole.drat")
            .Expect(0)
            .Says("checked: the proof refutes");
        Run("verify x.cnf --proof whole.drat").Expect(0);
        Run($"{Reconstruct} --solver-proof wrong.drat").Expect(1).Says("error CNF400");

        static int Shifted(int literal) => literal + (7 * Math.Sign(literal));
    }

    [Fact]
    public void A_solvers_FRAT_is_joined_to_our_proof_and_comes_out_as_LRAT_of_the_original()
    {
        Folder.Write("x.cnf", PlainCnf.Pigeons(6));
        Run("preprocess x.cnf --renumber --proof ours.drat").Expect(0);
        Folder.Write("x.out", Child.Run(Folder.Root, [Outside.Program("cryptominisat5"), "x.simplified.cnf", "x.frat"]).Expect(20).Output);
        Run("reconstruct x.stack x.out --proof ours.drat --solver-proof x.frat --proof-output x.drat").Expect(0);
        Run("verify x.cnf --proof x.drat --lrat-output x.lrat").Expect(0).Says("s VERIFIED");
        Run("verify x.cnf --proof x.lrat").Expect(0);

        Run("verify car.cnf --proof x.drat --lrat-output x.lrat").Expect(1);
        Run("verify x.cnf --proof x.lrat --lrat-output x.lrat").Expect(1).Says("CNF6003");
        Run("verify x.cnf --proof x.lrat").Expect(0);
    }

    [Theory]
    [InlineData("gzip", "gz")]
    [InlineData("bzip2", "bz2")]
    [InlineData("zstd", "zst")]
    public void Outputs_are_packed_as_their_names_say_and_a_packed_stack_is_read(string program, string extension)
    {
        Outside.Program(program);
        Run("preprocess car.cnf --freeze-named").Expect(0);
        Run($"preprocess car.cnf --freeze-named -o small.cnf.{extension} --stack small.stack.{extension}").Expect(0);
        Assert.Equal(Read("car.simplified.cnf"), Child.Run(Folder.Root, [program, "-dc", $"small.cnf.{extension}"]).Expect(0).Output);
        PlainCnf.AssertModel(PlainCnf.Car, Run($"solve small.stack.{extension}").Expect(10).Output);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10_000)]
    public void Gzip_padded_with_zeros_is_read_and_one_that_is_cut_short_is_not(int zeros)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            gzip.Write(Bytes("car.cnf"));
        File.WriteAllBytes(Folder["padded.gz"], [.. packed.ToArray(), .. new byte[zeros]]);
        File.WriteAllBytes(Folder["cut.gz"], [.. packed.ToArray()[..^12], .. new byte[zeros]]);
        PlainCnf.AssertModel(PlainCnf.Car, Run("solve padded.gz").Expect(10).Output);
        Run("solve cut.gz").Expect(1).Says("error CNF1008");
    }

    [Fact]
    public void An_xz_filter_that_is_not_read_is_named()
    {
        Outside.Program("xz");
        Shell("xz --delta --lzma2 car.cnf; cnfprep solve car.cnf.xz").Expect(1).Says("error CNF1011", "filter");
    }
}
