using System.Text;
using CnfPrep.Questions;
using CnfPrep.Tests.Dimacs;
using static CnfPrep.Tests.Dimacs.Texts;

namespace CnfPrep.Tests.Proofs;

/// <summary>The checker on proofs that real solvers write, whole and spoilt.</summary>
public sealed class SolverProofTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("cadical -q x.cnf x.drat")]
    [InlineData("cadical -q --no-binary x.cnf x.drat")]
    [InlineData("cadical -q -P3 --block=1 --cover=1 x.cnf x.drat")]
    [InlineData("cryptominisat5 x.cnf x.drat")]
    [InlineData("picosat -R x.drat x.cnf")]
    public void A_solvers_refutation_is_accepted_and_its_first_half_is_not(string command)
    {
        var formula = Pigeons(holes: 6);
        var proof = Prove(command, formula);
        Assert.True(Accepts(formula, proof));
        Assert.False(Accepts(formula, proof[..(proof.Length / 2)]));
    }

    [Theory]
    [InlineData("verify/rand-net60-30-1")]
    [InlineData("verify/hoons-vbmc-lucky7")]
    public void Cadicals_refutation_of_a_corpus_file_is_accepted(string name)
    {
        var formula = Formula.Load(Outside.Shared($"corpus/{name}.cnf.xz"), TestContext.Current.CancellationToken);
        Assert.True(Accepts(formula, Prove("cadical -q x.cnf x.drat", formula)));
    }

    [Fact]
    public void The_refutation_fails_for_each_satisfiable_neighbour_of_the_formula()
    {
        var formula = Pigeons(holes: 4);
        var proof = Prove("cadical -q x.cnf x.drat", formula);
        for (var dropped = 0; dropped < formula.ClauseCount; dropped++)
            Assert.False(Accepts(Read(Show(formula.Clauses.Where((_, index) => index != dropped))), proof));
    }

    [Fact]
    public void A_proof_with_a_step_removed_or_altered_is_refused_unless_it_still_holds()
    {
        var formula = Pigeons(holes: 4);
        var text = Encoding.ASCII.GetString(Prove("cadical -q --no-binary x.cnf x.drat", formula));
        int[][] lemmas = [.. text.Split('\n').Where(line => line is [not 'd', ..]).Select(line => Read(line).Clauses.Single())];
        var refused = 0;
        foreach (var (index, lemma) in lemmas.Index().Where(step => step.Item.Length > 0))
        {
            int[][][] spoilt =
            [
                [.. lemmas[..index], .. lemmas[(index + 1)..]],
                [.. lemmas[..index], [.. lemma[..^1], -lemma[^1]], .. lemmas[(index + 1)..]],
            ];
            foreach (var steps in spoilt.Where(steps => !Accepts(formula, Encoding.ASCII.GetBytes(Show(steps)))))
            {
                Assert.False(Array.TrueForAll(steps, new NaiveProofChecker(formula.Clauses).TryAdd));
                refused++;
            }
        }

        Assert.True(refused > lemmas.Length / 2, $"Only {refused} spoilt proofs were refused.");
    }

    public void Dispose() => _folder.Dispose();

    private static Formula Pigeons(int holes)
    {
        var formula = new Formula();
        for (var pigeon = 0; pigeon <= holes; pigeon++)
        {
            formula.AddClause([.. Enumerable.Range((pigeon * holes) + 1, holes)]);
            for (var other = 1; other <= pigeon * holes; other++)
                formula.AddClause(-other, -((pigeon * holes) + 1 + ((other - 1) % holes)));
        }

        return formula;
    }

    private static bool Accepts(Formula formula, byte[] proof)
    {
        var fault = Record.Exception(() => ProofChecker.Check(formula.Document, new MemoryStream(proof)));
        Assert.True(fault is null or CnfException, fault?.ToString());
        return fault is null;
    }

    private byte[] Prove(string command, Formula formula)
    {
        _folder.Write("x.cnf", Saved(formula));
        var words = command.Split(' ');
        Assert.Contains("s UNSATISFIABLE", Programs.Run(_folder, words[0], words[1..]), StringComparison.Ordinal);
        return File.ReadAllBytes(_folder["x.drat"]);
    }
}
