using CnfPrep.Tests.Oracle;
using CnfPrep.Tests.Techniques;

namespace CnfPrep.Tests.Library;

/// <summary>Random sequences of all that the library offers, beside a plain list of clauses that brute force answers for.</summary>
public class ModelBasedTests
{
    private const int MaxVariables = 9;

    [Fact]
    public void Every_sequence_of_calls_agrees_with_brute_force() => Seeds.Each(700, dice =>
    {
        var known = Samples.Any(dice, dice.Between(3, MaxVariables - 2));
        known = known with { Clauses = known.Clauses[..dice.Between(known.Clauses.Length / 2, known.Clauses.Length)] };
        var frozen = RandomOptions.Frozen(dice, known.Variables);
        var options = RandomOptions.Any(dice, frozen);
        frozen = options.FreezeAll ? [.. Enumerable.Range(1, known.Variables)] : frozen;
        var subject = Preprocessor.Run(known.ToFormula(), options);
        var session = subject.OpenSession();
        for (var step = 0; step < 10; step++)
        {
            var assumptions = dice.Literals(dice.Between(0, 4), known.Variables);
            switch (dice.Between(0, 6))
            {
                case 0 or 1:
                    var variables = Math.Min(MaxVariables, known.Variables + dice.Between(0, 1));
                    var added = new Sample(
                        variables, [.. Enumerable.Range(0, dice.Between(0, 3)).Select(_ => dice.Literals(dice.Between(1, 4), variables))]);
                    int[] alsoFrozen = dice.OneIn(3) ? [dice.Between(1, variables)] : [];
                    known = added.With(known.Clauses);
                    options = RandomOptions.ForExtending(dice, alsoFrozen, subject);
                    frozen = [.. frozen.Union(options.FreezeAll ? Enumerable.Range(1, variables) : alsoFrozen)];
                    subject = subject.Extend(added.ToFormula(), options);
                    session = subject.OpenSession();
                    if (frozen.Length < known.Variables)
                        Promises.CheckModels(known, frozen, subject);
                    break;
                case 2:
                    subject = Promises.Reloaded(subject);
                    session = subject.OpenSession();
                    break;
                case 3:
                    CheckModels(known.Assuming(assumptions), frozen, session.Models(RandomOptions.Items(assumptions)));
                    break;
                case 4:
                    CheckForced(known.Assuming(assumptions), frozen, session.Forced(RandomOptions.Items(assumptions)));
                    break;
                default:
                    CheckAnswer(known, assumptions, session.Solve(assumptions));
                    break;
            }
        }
    });

    private static void CheckAnswer(Sample known, int[] assumptions, SolveResult result)
    {
        if (result.Status == SolveStatus.Satisfiable)
        {
            Assert.True(known.Assuming(assumptions).IsSatisfiedBy(result.Model));
            return;
        }

        Assert.Equal(SolveStatus.Unsatisfiable, result.Status);
        Assert.Empty(result.Conflict.Except(assumptions));
        Assert.Empty(known.Assuming(result.Conflict).Models());
        Assert.All(result.Conflict, dropped => Assert.NotEmpty(known.Assuming(result.Conflict.Except([dropped])).Models()));
    }

    private static void CheckModels(Sample assumed, int[] frozen, IEnumerable<Model> listed)
    {
        var mask = frozen.Length == 0 ? -1 : Sample.Mask(frozen);
        var expected = assumed.Models();
        int[] models = [.. listed.Select(Sample.Bits)];
        Assert.Empty(models.Except(expected));
        Assert.Equal(expected.Select(model => model & mask).Distinct().Order(), models.Select(model => model & mask).Order());
    }

    private static void CheckForced(Sample assumed, int[] frozen, IReadOnlyDictionary<string, bool>? forced)
    {
        var models = assumed.Models();
        Assert.Equal(models.Count == 0, forced is null);
        foreach (var variable in forced is null ? [] : frozen.Length == 0 ? Enumerable.Range(1, assumed.Variables) : frozen)
        {
            bool[] values = [.. models.Select(model => (model & Sample.Mask([variable])) != 0).Distinct()];
            Assert.Equal(values is [var only] ? only : null, forced!.TryGetValue($"{variable}", out var value) ? value : (bool?)null);
        }
    }
}
