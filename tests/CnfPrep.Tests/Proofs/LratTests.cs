using System.Text;
using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Questions;
using CnfPrep.Tests.Dimacs;
using CnfPrep.Tests.Oracle;
using static CnfPrep.Tests.Dimacs.Texts;

namespace CnfPrep.Tests.Proofs;

/// <summary>Writing LRAT, and reading it and FRAT.</summary>
public sealed class LratTests
{
    private const string AllOfTwo = "1 2 0 -1 2 0 1 -2 0 -1 -2 0";

    [Theory]
    [InlineData("5 2 0 1 2 0\n6 0 5 3 4 0\n")]
    [InlineData("c log\r\n4 d 0\r\n5 2 0 1 2 0\r\n5 d 1 2 0\r\n6 0 5 3 4 0\r\ns UNSATISFIABLE")]
    [InlineData("5 7 0 0\n9000000000 2 0 1 2 0\n9000000001 0 9000000000 3 4 0")]
    [InlineData("a\u000A\u0004\0\u0002\u0004\0d\u0002\u0004\0a\u000C\0\u000A\u0006\u0008\0")]
    [InlineData("s UNSATISFIABLE\no 1 1 2 0\no 2 -1 2 0\na 5 2 0 l 1 2 0\nr 5 7 0\nd 1 1 2 0\na 8 0\nf 8 0\n")]
    [InlineData("o\u0001\u0002\u0004\0a\u0005\u0004\0l\u0002\u0004\0d\u0001\u0002\u0004\0a\u0006\0f\u0006\0")]
    [InlineData("2 0 -1 0")]
    [InlineData("5 2 0 0\n")]
    [InlineData("2 2 0\n0\n")]
    [InlineData("a\u0005\u0004\0\u0002\u0004\0d\u0002\u0004\0a\u0006\0\u000A\u0006\u0008\0")] // As CaDiCaL 1.7 numbers them.
    [InlineData("cfirst\0o\u0001\u0002\u0004\0cmore\0a\u0005\u0004\0a\u0006\0")]
    public void A_refutation_is_read_in_any_format(string proof)
    {
        var bytes = Encoding.Latin1.GetBytes(proof);
        Assert.All([bytes, ArchiveTests.Gzip(bytes)], form => Assert.Equal(1, Check(Read(AllOfTwo), form).CheckedLemmas));
    }

    [Fact]
    public void A_first_literal_that_recurs_need_not_open_a_witness()
    {
        var formula = Read("1 2 3 0 1 2 -3 0 1 -2 3 0 1 -2 -3 0 -1 2 3 0 -1 2 -3 0 -1 -2 3 0 -1 -2 -3 0");
        Assert.Equal(8, Check(formula, "1 1 2 0\n1 -2 1 0\n-1 -1 2 0\n2 0\n0\n"u8.ToArray()).CoreClauses);
        Assert.Equal(ProofCodes.InvalidStep, Fault(() => Check(Read("1 2 0 -1 2 0 -1 -2 0"), "1 1 2 0\n1 1 0\n"u8.ToArray())).Code);
    }

    [Fact]
    public void A_RAT_step_whose_partners_are_all_deleted_gets_a_candidate()
    {
        var formula = Read(AllOfTwo + " -3 4 0");
        using var lrat = new MemoryStream();
        ProofChecker.Check(formula.Document, new MemoryStream("3 0 -3 1 0 0"u8.ToArray()), lrat: new LratWriter(lrat, binary: false));
        var text = Encoding.ASCII.GetString(lrat.ToArray());

        NaiveLratChecker.Check([.. formula.Clauses], text);
        Assert.Contains("\n8 3 0 -7 6 0\n", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("4 d 1 0\n5 2 0 1 2 0\n6 0 5 3 4 0\n", ProofCodes.InvalidStep)]
    [InlineData("o 1 1 2 0\no 5 2 0\na 6 0\n", ProofCodes.InvalidStep)]
    [InlineData("5 1 2 0 1 0\n6 2 0 1", ProofCodes.CutShort)]
    [InlineData("o 1 1 2 0\nx 2 1 0\n", ProofCodes.Malformed)]
    [InlineData("5 999999999 0 1 2 0\n", ProofCodes.PastLimit)]
    [InlineData("pseudo-Boolean proof version 2.0\n", ProofCodes.OtherFormat)]
    public void Hints_and_claims_are_not_trusted(string proof, string code) =>
        Assert.Equal(code, Fault(() => Check(Read(AllOfTwo), Encoding.Latin1.GetBytes(proof))).Code);

    [Fact]
    public void A_step_that_needs_its_witness_is_not_written_as_LRAT()
    {
        // Five pigeons in four holes. Each witness swaps the last pigeon with one that sits in the last hole.
        const int Holes = 4;
        var pigeons = Enumerable.Range(0, Holes + 1).ToArray();
        var holes = Enumerable.Range(0, Holes).ToArray();
        var nests = pigeons.Select(pigeon => $"{string.Join(' ', holes.Select(hole => Sits(pigeon, hole)))} 0");
        var clashes =
            from hole in holes
            from first in pigeons
            from second in pigeons[..first]
            select $"-{Sits(first, hole)} -{Sits(second, hole)} 0";
        var formula = Read(string.Join(' ', nests.Concat(clashes)));
        var steps = new StringBuilder();
        for (var last = Holes; last > 0; last--)
        {
            foreach (var pigeon in pigeons[..last])
            {
                foreach (var hole in holes[..(last - 1)])
                {
                    var clause = $"-{Sits(pigeon, last - 1)} -{Sits(last, hole)}";
                    steps.AppendJoin(' ', clause, clause, Sits(pigeon, hole), Sits(last, last - 1), "0\n");
                }

                steps.AppendJoin(' ', -Sits(pigeon, last - 1), "0\n");
            }
        }

        var proof = Encoding.ASCII.GetBytes(steps + "0\n");
        Check(formula, proof);
        Assert.Equal(ProofCodes.BeyondLrat, Fault(() => ToLrat(formula, proof, binary: false)).Code);

        static int Sits(int pigeon, int hole) => (pigeon * Holes) + hole + 1;
    }

    [Fact]
    public void Our_own_refutations_become_LRAT_that_checks_and_is_read_back()
    {
        var refuted = 0;
        Seeds.Each(600, dice =>
        {
            var sample = dice.OneIn(3) ? Miters.OfRandomGates(dice, 5, 20, hasBug: false) : Samples.Any(dice, dice.Between(4, 30));
            using var proof = new MemoryStream();
            var writer = new DratWriter(proof, binary: true);
            var simplified = Preprocessor.Run(sample.ToFormula(), RandomOptions.Any(dice, []), new RunContext { Proof = writer });
            if (simplified.OpenSession(new SolverSettings { Proof = writer }).Solve().Status == SolveStatus.Satisfiable)
                return;
            writer.Flush();
            CheckAsLrat(sample, proof.ToArray());
            refuted++;
        });
        Assert.True(refuted > FullRun.Rounds(200), $"{refuted} refutations");
    }

    [Fact]
    public void Random_RAT_derivations_become_LRAT_that_checks()
    {
        var ratSteps = 0;
        Seeds.Each(400, dice =>
        {
            var sample = new Sample(6, [.. Enumerable.Range(0, dice.Between(25, 45)).Select(_ => dice.Literals(3, 6))]);
            var naive = new NaiveProofChecker(sample.Clauses);
            var lemmas = Enumerable.Range(0, 200)
                .Select(_ => dice.Literals(dice.Between(1, 3), 9).Distinct().ToArray())
                .Where(naive.TryAdd)
                .ToList();
            if (naive.IsImplied([]))
                ratSteps += CheckAsLrat(sample, Encoding.ASCII.GetBytes(string.Join('\n', lemmas.Select(lemma => Show([lemma])))));
        });
        Assert.True(ratSteps > FullRun.Rounds(50), $"{ratSteps} RAT steps");
    }

    private static int CheckAsLrat(Sample sample, byte[] proof)
    {
        var formula = sample.ToFormula();
        var text = ToLrat(formula, proof, binary: false);
        Check(formula, text);
        Check(formula, ToLrat(formula, proof, binary: true));
        return NaiveLratChecker.Check(sample.Clauses, Encoding.ASCII.GetString(text));
    }

    private static byte[] ToLrat(Formula formula, byte[] proof, bool binary)
    {
        using var lrat = new MemoryStream();
        Check(formula, proof, new LratWriter(lrat, binary));
        return lrat.ToArray();
    }

    private static ProofSummary Check(Formula formula, byte[] proof, LratWriter? lrat = null) =>
        ProofChecker.Check(formula.Document, new MemoryStream(proof), "x.proof", lrat, TestContext.Current.CancellationToken);
}
