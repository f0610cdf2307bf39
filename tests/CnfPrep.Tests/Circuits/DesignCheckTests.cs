using System.Text;
using CnfPrep.Formats;
using CnfPrep.Foundation;
using CnfPrep.Jobs;
using CnfPrep.Tests.Oracle;
using CnfPrep.Tests.Proofs;

namespace CnfPrep.Tests.Circuits;

/// <summary>Verdicts on random circuits, against trying every input in every state.</summary>
public sealed class DesignCheckTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_property_fails_first_where_brute_force_says_and_its_witness_replays(bool withProof) => Seeds.Each(1500, dice =>
    {
        var (design, depth) = (RandomDesign.Of(dice), dice.Between(1, 9));
        var asOutputs = dice.OneIn(3);
        var file = Input(dice.OneIn(2) ? design.AsText(dice, asOutputs) : design.AsBinary(asOutputs), new() { Depth = depth });
        var answer = Check(file, withProof ? Stream.Null : null);

        Assert.Equal(design.Bad.Select(bad => design.FirstStepWith(bad, depth)), answer.Verdicts.Select(FailingStep));
        Assert.Equal(withProof && answer.Failures.Length < design.Bad.Length, answer.IsChecked && answer.Failures.Length < design.Bad.Length);
        using var witnesses = new MemoryStream();
        DesignAnswerWriter.Write(witnesses, ModelFormat.Aiger, answer);
        var texts = Encoding.ASCII.GetString(witnesses.ToArray()).Split(".\n").Where(text => text.StartsWith('1')).ToList();
        Assert.Equal(answer.Failures.Length, texts.Count(text => design.Replays(text + ".")));
    });

    [Fact]
    public void The_unrolled_formula_has_a_model_only_if_a_property_fails_and_a_pass_refutes_it() => Seeds.Each(600, dice =>
    {
        var (design, depth) = (RandomDesign.Of(dice), dice.Between(1, 6));
        var file = Input(design.AsBinary(), new() { Depth = depth });
        var formula = Formula.LoadCircuit(file.Name, depth);
        var fails = design.Bad.Any(bad => design.FirstStepWith(bad, depth) >= 0);
        Assert.Equal(fails, Preprocessor.Run(formula).Solve().Status == SolveStatus.Satisfiable);

        using var proof = new MemoryStream();
        Assert.Equal(!fails, Check(file, proof).HasRefutation);
        if (fails)
            return;
        var clauses = new List<int[]>();
        foreach (var clause in formula.Document.Clauses)
            clauses.Add(clause.ToArray());
        var checker = new NaiveProofChecker(clauses);
        foreach (var line in Encoding.ASCII.GetString(proof.ToArray()).Split('\n').Where(line => line is not ("" or ['d', ..])))
            checker.Add([.. line.Split(' ')[..^1].Select(int.Parse)]);
        Assert.True(checker.IsImplied([]));
    });

    [Fact]
    public void A_check_is_vacuous_from_the_first_step_that_no_run_reaches() => Seeds.Each(1000, dice =>
    {
        var (design, depth) = (RandomDesign.Of(dice), dice.Between(1, 6));
        var clash = Check(Input(design.AsBinary(), new() { Depth = depth }), refutation: null, checksVacuity: true).Clash;

        Assert.Equal(design.Steps(depth).ToList().FindIndex(valuations => valuations is []), clash?.Step ?? -1);
        if (clash is null)
            return;
        int[] named = [.. clash.Names.Select(name => design.Constraints[name[1] - '0'])];
        Assert.False(Reaches(named));
        Assert.All(named.Index(), left => Assert.True(Reaches([.. named.Where((_, at) => at != left.Index)])));

        bool Reaches(int[] constraints) => (design with { Constraints = constraints }).Steps(clash.Step + 1).Last().Count > 0;
    });

    [Fact]
    public void Outputs_equal_those_of_a_reference_as_long_as_all_runs_of_both_agree() => Seeds.Each(600, dice =>
    {
        var drawn = RandomDesign.Of(dice);
        var design = drawn with { Latches = [.. drawn.Latches.Select(latch => (latch.Next, latch.Initial % 2))], Constraints = [] };
        var changed = dice.Between(0, design.Gates.Length - 1);
        var other = design with { Gates = [.. design.Gates.Select((gate, at) => at == changed ? (gate.Left, gate.Right / 2) : gate)] };
        var reference = Input(other.AsText(dice, asOutputs: true), new(), "reference.aag");
        var answer = Check(Input(design.AsBinary(asOutputs: true), new() { Depth = 5, Reference = reference }), refutation: null);

        Assert.Equal(design.Bad.Select(FirstDifference), answer.Verdicts.Select(FailingStep));

        int FirstDifference(int output)
        {
            HashSet<(int Own, int Other)> states = [(design.InitialStates.Single(), other.InitialStates.Single())];
            for (var step = 0; step < 5; step++)
            {
                var pairs = states.SelectMany(state => Enumerable.Range(0, 1 << design.Inputs)
                    .Select(input => (Own: design.Evaluate(state.Own, input), Other: other.Evaluate(state.Other, input)))).ToList();
                if (pairs.Exists(pair => pair.Own(output) != pair.Other(output)))
                    return step;
                states = [.. pairs.Select(pair => (design.NextState(pair.Own), other.NextState(pair.Other)))];
            }

            return -1;
        }
    });

    [Fact]
    public void Latches_that_random_runs_cannot_tell_from_a_constant_are_not_merged()
    {
        // A chain of latches passes on that 30 inputs were true at once.
        const int Inputs = 30;
        const int FirstGate = 1 + Inputs + 3;
        var gates = Enumerable.Range(0, Inputs - 1).Select(at => (at == 0 ? 2 * Inputs : 2 * (FirstGate + at - 1), 2 * (1 + at)));
        (int, int)[] latches = [(2 * (FirstGate + Inputs - 2), 0), (2 * (Inputs + 1), 0), (2 * (Inputs + 2), 0)];
        var design = new RandomDesign(Inputs, latches, [.. gates], Bad: [2 * (Inputs + 3)], Constraints: []);
        Assert.Equal(3, FailingStep(Check(Input(design.AsBinary(), new() { Depth = 50 }), refutation: null).Verdicts[0]));
    }

    private static int FailingStep(PropertyVerdict verdict)
    {
        Assert.NotEqual(SolveStatus.Unknown, verdict.Status);
        return verdict.Failure?.LastStep ?? -1;
    }

    private static DesignAnswer Check(InputFile file, Stream? refutation, bool checksVacuity = false)
    {
        using var scratch = new ScratchDirectory();
        var frontEnd = QuietHost.FrontEnd;
        using var limit = new TimeLimit("--timeout", duration: null, frontEnd.Process);
        var targets = new AnswerTargets(Stream.Null, scratch) { Refutation = refutation };
        return new DesignCheck(file, targets, limit, frontEnd) { ChecksVacuity = checksVacuity }.Run();
    }

    private InputFile Input(byte[] bytes, CircuitInputs circuit, string name = "design.aig")
    {
        File.WriteAllBytes(_folder[name], bytes);
        return new InputFile(_folder[name]) { Circuit = circuit };
    }
}
