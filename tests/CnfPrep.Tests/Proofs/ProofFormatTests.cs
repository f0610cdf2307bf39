using System.Text;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Tests.Dimacs;
using static CnfPrep.Tests.Dimacs.Texts;

namespace CnfPrep.Tests.Proofs;

public sealed class ProofFormatTests
{
    [Fact]
    public void Steps_are_written_as_the_format_defines()
    {
        const string Steps = "d -63 -8193 0\n129 -8191 0\n";
        Assert.Equal(Steps, Encoding.ASCII.GetString(Encode(Steps, binary: false)));
        Assert.Equal([0x64, 0x7F, 0x83, 0x80, 0x01, 0x00, 0x61, 0x82, 0x02, 0xFF, 0x7F, 0x00], Encode(Steps, binary: true));
    }

    [Theory]
    [InlineData("d 16 24 5 0\n")] // In binary, these literals are the bytes of " 0\n".
    [InlineData("d -49 0\n")]
    [InlineData("d 0\n")]
    [InlineData("250000000 -250000000 0\n")]
    public void Text_and_binary_are_told_apart(string steps)
    {
        byte[][] forms =
        [
            Encode(steps, binary: true),
            Encode(steps, binary: false),
            ArchiveTests.Gzip(Encode(steps, binary: true)),
            [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(steps)],
        ];
        Assert.All(forms, form => Assert.Equal(steps + "0\n", Join([], form, variable => variable)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_step_may_be_longer_than_any_buffer(bool binary)
    {
        var step = $"d {Show([[.. Enumerable.Range(1, 60_000)]])}\n";
        Assert.Equal(step + "0\n", Join(Encode(step, binary), [], variable => variable));
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public void Joining_maps_only_the_solvers_variables(bool oursBinary, bool solversBinary) => Assert.Equal(
        Lines("1 2 0 / d 1 2 3 0 / -10 20 -10 30 0 / d 20 0 / 0 / "),
        Join(
            Encode(Lines("1 2 0 / d 1 2 3 0"), oursBinary),
            Encode(Lines("-1 2 -1 3 0 / d 2 0 / 0 / d 1 0"), solversBinary),
            variable => 10 * variable));

    [Fact]
    public void A_refutation_of_our_own_needs_nothing_from_the_solver() =>
        Assert.Equal("1 0\n0\n", Join("1 0\n0\n"u8.ToArray(), "anything"u8.ToArray(), variable => variable));

    [Fact]
    public void A_solvers_proof_that_is_cut_short_is_named()
    {
        var fault = Fault(() => Join([], "1 0\n2"u8.ToArray(), variable => variable));
        Assert.Equal((ProofCodes.CutShort, "solver.drat"), (fault.Code, fault.File));
    }

    internal static byte[] Encode(string steps, bool binary)
    {
        using var stream = new MemoryStream();
        var writer = new DratWriter(stream, binary);
        foreach (var line in steps.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            var clause = Read(line.TrimStart('d')).Clauses.Single();
            if (line[0] == 'd')
                writer.Delete(clause);
            else
                writer.Add(clause);
        }

        writer.Flush();
        return stream.ToArray();
    }

    private static string Join(byte[] ours, byte[] solvers, Func<int, int> map) => Written(stream =>
    {
        var writer = new DratWriter(stream, binary: false);
        var theirs = new SolverProof(new Pipe(solvers, 7), "solver.drat", new ClauseList(), map);
        ProofJoiner.Join(new Pipe(ours, 7), "ours.drat", theirs, writer, TestContext.Current.CancellationToken);
        writer.Flush();
    });
}
