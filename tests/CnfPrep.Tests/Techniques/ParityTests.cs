using System.Text;
using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Questions;
using CnfPrep.Tests.Library;
using CnfPrep.Tests.Oracle;
using CnfPrep.Tests.Proofs;

namespace CnfPrep.Tests.Techniques;

public sealed class ParityTests
{
    private static readonly PreprocessOptions GaussAlone = new() { Techniques = ["gauss"] };

    [Fact]
    public void Gauss_finds_every_contradiction_unit_and_equivalence_of_a_linear_system() => Seeds.Each(300, dice =>
    {
        var variables = dice.Between(4, 11);
        var rows = Parities.Rows(dice, variables, longest: 5).Where(row => row.Length > 2);
        var sample = new Sample(variables, [.. rows.SelectMany(Parities.Clauses)]);
        var models = sample.Models();
        var (simplified, _) = CheckedSolving.Run(sample, GaussAlone);
        Assert.Equal(models.Count == 0, simplified.Status == SolveStatus.Unsatisfiable);

        // A variable's values in all models, up to their sign.
        var columns = simplified.Formula.Clauses.SelectMany(clause => clause.Select(Math.Abs)).Distinct()
            .Select(variable => string.Concat(models.Select(model => ((model ^ models[0]) >> (variable - 1)) & 1)))
            .ToList();
        if (models.Count > 0 && simplified.Formula.Clauses.All(clause => clause.Length > 2))
            Assert.Equal(columns.Where(column => column.Contains('1', StringComparison.Ordinal)).Distinct(), columns);
    });

    [Fact]
    public void A_system_that_resolution_cannot_refute_gets_a_proof_that_holds_as_LRAT() => Seeds.Each(3, dice =>
    {
        // Tseitin's formula on a random cubic graph.
        const int Edges = 150;
        var ends = dice.Shuffled(Enumerable.Range(0, 2 * Edges)).Select(end => 1 + (end / 2));
        var rows = ends.Chunk(3).Select(row => row.Where(edge => row.Count(edge.Equals) == 1).ToArray()).ToArray();
        rows[0][0] *= -1;
        AssertRefutedWithLrat(new Sample(Edges, [.. rows.SelectMany(Parities.Clauses)]), new());
    });

    [Fact]
    public void Sweeping_goes_through_the_linear_layers_of_a_hash() => Seeds.Each(2, dice =>
        AssertRefutedWithLrat(Miters.OfLinearLayers(dice, width: 14, rounds: 2, hasBug: false), new()));

    [Fact]
    public void Wide_sums_in_two_orders_are_refuted_only_with_gauss()
    {
        var sample = Miters.OfLinearLayers(new Dice(1), width: 64, rounds: 1, hasBug: false);
        Assert.Equal(SolveStatus.Unsatisfiable, StatusWith(new()));
        Assert.Equal(SolveStatus.Unknown, StatusWith(new() { Without = ["gauss"] }));

        SolveStatus StatusWith(PreprocessOptions options) => Preprocessor.Run(sample.ToFormula(), options).Status;
    }

    [Fact]
    public void Gauss_finds_sums_that_are_built_from_AND_gates() => Seeds.Each(20, dice =>
    {
        var sample = Miters.OfLinearLayers(dice, width: 10, rounds: 1, hasBug: dice.OneIn(2));
        var (simplified, status) = CheckedSolving.Run(sample, GaussAlone);
        Assert.Equal(CheckedSolving.Run(sample, new() { Without = ["gauss"] }).Status, status);
        Assert.True(simplified.Statistics!.After.Variables <= sample.Variables - 9);
    });

    [Fact]
    public void Lines_with_x_have_the_models_of_their_constraints() => Seeds.Each(200, dice =>
    {
        var variables = dice.Between(2, 10);
        int[][] rows = [.. Enumerable.Range(0, dice.Between(1, 4)).Select(_ => dice.Literals(dice.Between(1, 12), variables))];
        var lines = rows.Select(row => $"x{(dice.OneIn(2) ? " " : "")}{string.Join(' ', row)} 0\n");
        var formula = Formula.Parse($"p cnf {variables} {rows.Length}\n{string.Concat(lines)}");
        var expected = Enumerable.Range(0, 1 << variables).Where(bits => rows.All(
            row => Parities.IsOdd(row, literal => ((bits >> (Math.Abs(literal) - 1)) & 1) == 1 == literal > 0)));

        var models = Preprocessor.Run(formula).OpenSession().Models([]);
        var found = models.Select(model => Sample.Mask(model.Literals.Take(variables).Where(literal => literal > 0)));
        Assert.Empty(formula.Warnings);
        Assert.Equal(expected, found.Order());
    });

    [Fact]
    public void The_helpers_of_added_XOR_constraints_are_new_variables()
    {
        var earlier = Preprocessor.Run(Formula.Parse("p cnf 8 3\n-6 0\n-7 0\n-8 0\n"));
        var extended = earlier.Extend(Formula.Parse("p cnf 5 1\nx1 2 3 4 5 0\n"));
        Assert.Equal(16, extended.OpenSession().Count([]));
    }

    private static void AssertRefutedWithLrat(Sample sample, PreprocessOptions options)
    {
        using var proof = new MemoryStream();
        using var lrat = new MemoryStream();
        var writer = new DratWriter(proof, binary: true);
        var formula = sample.ToFormula();
        var simplified = Preprocessor.Run(formula, options, new RunContext { Proof = writer });
        Assert.Equal(SolveStatus.Unsatisfiable, simplified.Status);
        writer.Flush();
        proof.Position = 0;
        ProofChecker.Check(formula.Document, proof, lrat: new LratWriter(lrat, binary: false));
        NaiveLratChecker.Check(sample.Clauses, Encoding.ASCII.GetString(lrat.ToArray()));
    }
}
