using System.Text;
using CnfPrep.Formats;
using CnfPrep.Questions;
using static CnfPrep.Tests.Dimacs.Texts;

namespace CnfPrep.Tests.Proofs;

public sealed class ProofCheckerTests
{
    private const string AllOfThree = "1 2 3 0 1 2 -3 0 1 -2 3 0 1 -2 -3 0 -1 2 3 0 -1 2 -3 0 -1 -2 3 0 -1 -2 -3 0";
    private const string Refutation = "1 2 0 / 1 0 / -1 2 0 / 0";

    // Three pigeons in two holes; pigeon p sits in hole h when variable 2p + h - 2 is true.
    private const string Pigeons = "1 2 0 3 4 0 5 6 0 -1 -3 0 -1 -5 0 -3 -5 0 -2 -4 0 -2 -6 0 -4 -6 0";

    [Theory]
    [InlineData(AllOfThree, Refutation)]
    [InlineData(AllOfThree, "c comment / 1 2 0 d 3 2 1 0 / d 7 8 0 / 1 / 0 / s UNSATISFIABLE / 2 0")]
    [InlineData(AllOfThree, "1 2 0 / 1 0 / d 1 0 / d 1 2 0 / 2 0")]
    [InlineData(AllOfThree + " 3 2 1 1 0", "d 1 2 3 0 / " + Refutation)]
    [InlineData(AllOfThree, "250000000 0 / -250000000 1 2 0 / 1 0 / 2 0")]
    [InlineData(AllOfThree, "9 -1 0 / 9 -2 0 / -9 1 2 0 / 9 0 / 1 0 / 2 0")]
    [InlineData(Pigeons, "-5 -2 -5 -2 1 6 0 / -5 0 / 0")]
    [InlineData("1 0 -1 2 0 -2 0", "")]
    [InlineData("1 2 0 0", "0")]
    public void A_refutation_is_accepted(string formula, string proof) => Assert.True(Check(formula, proof).CoreClauses > 0);

    [Theory]
    [InlineData(AllOfThree, "1 2 0 / 1 0 / 0", ProofCodes.InvalidStep, "(3,1): error CNF4003: Step 3 adds the empty clause")]
    [InlineData("-1 2 0 -1 -2 0", "c note / 1 0 / 0", ProofCodes.InvalidStep, "(2,1): error CNF4003: Step 1 adds '1 0'")]
    [InlineData(AllOfThree, "d 1 2 3 0 / " + Refutation, ProofCodes.InvalidStep, "Step 2 adds '1 2 0'")]
    [InlineData(AllOfThree, "1 2 0 / 1 0", ProofCodes.NoConflict, "after step 2")]
    [InlineData(AllOfThree, "", ProofCodes.NoConflict, "after step 0")]
    [InlineData(AllOfThree, "1 2 0 / 1", ProofCodes.CutShort, "step 2")]
    [InlineData(AllOfThree, "1 x 0", ProofCodes.Malformed, "(1,3)")]
    [InlineData(AllOfThree, "1 99999999999 0", ProofCodes.PastLimit, "250,000,000")]
    [InlineData(AllOfThree, "a\u0002\u0004", ProofCodes.CutShort, "step 1")]
    [InlineData(AllOfThree, "a\u0002\u0004\0s UNSAT", ProofCodes.Malformed, "at byte 4")]
    [InlineData(AllOfThree, "a\u0001\0", ProofCodes.Malformed, "no literal")]
    [InlineData("1 0", "d 1 0 / -1 0 / 0", ProofCodes.InvalidStep, "Step 2")]
    [InlineData("1 0 -1 2 0", "d -1 2 0 / -2 0 / 0", ProofCodes.InvalidStep, "Step 2")]
    [InlineData("1 0 1 0", "d 1 0 / d 1 0 / -1 0 / 0", ProofCodes.InvalidStep, "Step 3")]
    [InlineData("1 0", "-1 -1 1 0 / 0", ProofCodes.InvalidStep, "PR with its witness")]
    [InlineData("1 2 0 1 -2 0", "-1 -1 2 0 / 0", ProofCodes.InvalidStep, "PR with its witness")]
    public void A_bad_proof_is_refused_and_the_step_named(string formula, string proof, string code, string cause)
    {
        var fault = Fault(() => Check(formula, proof));
        Assert.Equal((code, "x.drat"), (fault.Code, fault.File));
        Assert.Contains(cause, fault.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Only_the_lemmas_that_the_conflict_needs_are_checked() =>
        Assert.Equal(
            new ProofSummary(Steps: 5, Lemmas: 4, CheckedLemmas: 3, CoreClauses: 8), Check(AllOfThree, "7 8 0 / d 7 8 0 / " + Refutation));

    [Fact]
    public void A_random_derivation_that_holds_by_definition_is_accepted()
    {
        var refuted = 0;
        var withWitness = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var formula = RandomFormula(random);
            var naive = new NaiveProofChecker(formula.Clauses);
            var steps = new List<string>();
            for (var attempt = 0; attempt < 150 && !naive.IsImplied([]); attempt++)
            {
                // A clause that forces a literal is not deleted, for that is where the two readings of DRAT part.
                var victim = naive.Clauses[random.Next(naive.Clauses.Count)];
                if (attempt % 10 == 0 && !victim.Any(literal => naive.IsImplied([literal])))
                {
                    naive.Delete(victim);
                    steps.Add($"d {Show([victim])}");
                }

                var step = RandomStep(random, variables: 8);
                withWitness += naive.IsImplied(step.Distinct()) ? 0 : 1;
                if (naive.TryAdd(step))
                    steps.Add(Show([step]));
            }

            if (!naive.IsImplied([]))
                continue;
            refuted++;
            Check(formula, string.Join('\n', steps));
        }

        Assert.True(refuted > 80 && withWitness > 1000, $"{refuted} refutations, {withWitness} witnesses");
    }

    [Fact]
    public void No_random_proof_is_accepted_for_a_satisfiable_formula()
    {
        var accepted = 0;
        var refused = 0;
        for (var seed = 0; seed < 1000; seed++)
        {
            var random = new Random(seed);
            var formula = RandomFormula(random);
            var clauses = formula.Clauses.ToArray();
            var satisfiable = Enumerable.Range(0, 1 << 6)
                .Any(bits => clauses.All(clause => clause.Any(literal => ((bits >> (Math.Abs(literal) - 1)) & 1) == 1 == literal > 0)));
            for (var attempt = 0; attempt < 8; attempt++)
            {
                var known = clauses.ToList();
                var steps = new List<string>();
                for (var count = 0; count < 25; count++)
                {
                    known.Add(RandomStep(random, variables: 7));
                    steps.Add(random.Next(3) == 0 ? $"d {Show([known[random.Next(known.Count)]])}" : Show([known[^1]]));
                }

                try
                {
                    Check(formula, string.Join('\n', steps));
                    Assert.False(satisfiable, $"Seed {seed} refutes a satisfiable formula.");
                    accepted++;
                }
                catch (CnfException)
                {
                    refused += satisfiable ? 1 : 0;
                }
            }
        }

        Assert.True(accepted > 500 && refused > 2000, $"{accepted} accepted, {refused} refused");
    }

    private static ProofSummary Check(string formula, string proof) => Check(Read(formula), Lines(proof));

    private static ProofSummary Check(Formula formula, string proof) =>
        ProofChecker.Check(
            formula.Document,
            new MemoryStream(Encoding.Latin1.GetBytes(proof)),
            "x.drat",
            lrat: null,
            TestContext.Current.CancellationToken);

    private static int[] RandomLiterals(Random random, int count, int variables) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Next(1, variables + 1) * ((2 * random.Next(2)) - 1))];

    private static Formula RandomFormula(Random random)
    {
        var formula = new Formula();
        for (var count = random.Next(20, 45); count > 0; count--)
            formula.AddClause(RandomLiterals(random, random.Next(8) == 0 ? 2 : random.Next(3, 5), variables: 6));
        return formula;
    }

    private static int[] RandomStep(Random random, int variables)
    {
        int[] lemma = [.. RandomLiterals(random, random.Next(1, 4), variables).Distinct()];
        return random.Next(3) == 0 ? [.. lemma, lemma[0], .. RandomLiterals(random, random.Next(3), variables)] : lemma;
    }
}
