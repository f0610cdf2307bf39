using System.Globalization;
using CnfPrep.Questions;
using CnfPrep.Tests.Modelling;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Library;

/// <summary>What a program that runs for months needs. Work is measured in steps, so that no test depends on the clock.</summary>
public class ServerTests
{
    private const int Holes = 12;
    private const int Hard = (Holes * (Holes + 1)) + 1;

    private static readonly CancellationToken Cancelled = new(canceled: true);

    [Fact]
    public void Threads_that_share_a_session_get_right_answers()
    {
        var sample = Enumerable.Range(0, 100).Select(seed => Samples.Any(new Dice(seed), 10)).First(
            drawn => drawn.Models().Count is > 8 and < 30);
        var session = Preprocessor.Run(sample.ToFormula()).OpenSession();
        Together(thread => Seeds.Each(300, first: 300 * thread, check: dice =>
        {
            var assumptions = dice.Literals(2, sample.Variables);
            var words = RandomOptions.Items(assumptions);
            var expected = sample.Assuming(assumptions).Models();
            var result = session.Solve(assumptions);
            Assert.Equal(expected.Count, session.Count(words));
            Assert.Equal(expected, session.Models(words).Select(Sample.Bits).Order());
            if (expected.Count == 0)
            {
                Assert.Empty(sample.Assuming(result.Conflict).Models());
                Assert.Null(session.Forced(words));
                return;
            }

            Assert.Contains(Sample.Bits(result.Model), expected);
            var fixedOn = session.Forced(words)!.Where(pair => pair.Value).Select(
                pair => int.Parse(pair.Key, CultureInfo.InvariantCulture));
            Assert.Equal(expected.Aggregate((both, model) => both & model), Sample.Mask(fixedOn));
        }));
    }

    [Fact]
    public void Reasons_and_counts_wait_their_turn_like_any_question()
    {
        var model = Formula.Parse("features\n Car\n  alternative\n   A\n   B\n");
        using var entered = new SemaphoreSlim(0);
        using var release = new SemaphoreSlim(0);
        var session = Preprocessor.Run(model).OpenSession(parallelism: 1);
        var refused = session.Solve(["A", "B"]);
        var holder = Task.Factory.StartNew(
            () => session.Ask((_, _) => Hold(), default), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        entered.Wait();

        Func<CancellationToken, object?>[] calls =
            [refused.FindConflictRules, token => session.Count([], token), token => session.Why("A", ["B"], token)];
        Assert.All(calls, call =>
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));
            Assert.Throws<OperationCanceledException>(() => call(patience.Token));
        });
        release.Release();
        Assert.Single(refused.ConflictRules);

        bool Hold()
        {
            entered.Release();
            return release.Wait(Timeout.Infinite);
        }
    }

    [Fact]
    public void Looking_up_and_changing_names_in_turns_takes_linear_memory()
    {
        const int Count = 8000;
        var formula = new Formula();
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var variable = 1; variable <= Count; variable++)
            formula.SetName(formula.Names.Count + 1, $"a{variable}");
        var early = formula.Names;
        for (var variable = 1; variable < Count; variable++)
        {
            formula.AddClause(-formula.Names[$"a{variable}"], formula.Names[$"a{variable + 1}"]);
            formula.SetName(formula.Names[$"a{variable}"], $"b{variable}");
            Assert.False(formula.Names.ContainsKey($"a{variable}"));
            Assert.Equal([-1, 2], formula.Clauses.First());
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000L * Count);
        Assert.Equal((7, 7), (early["a7"], Products.Resaved(formula).Names["b7"]));
        Assert.Equal([$"a{Count}"], formula.Names.Keys.Where(name => name[0] == 'a'));
    }

    [Fact]
    public void Threads_that_share_a_formula_lose_no_clause()
    {
        var formula = new Formula();
        Together(thread => Seeds.Each(20_000, _ => formula.AddClause(thread + 1, -9)));
        Assert.Equal(FullRun.Rounds(80_000), formula.Clauses.Count(clause => clause is [>= 1 and <= 4, -9]));
    }

    [Fact]
    public void Listings_leave_nothing_in_the_solver_and_can_be_interleaved()
    {
        var engine = EngineFor(Preprocessor.Run(Formula.Parse(ConfiguratorTests.Car), new() { FreezeAll = true }));
        var expected = Sample.Of(Formula.Parse(ConfiguratorTests.Car)).Models();
        var variables = 0;
        var steps = new List<long>();
        for (var round = 0; round < 50; round++)
        {
            var before = engine.Embedded!.Budget.Spent;
            ModelListing[] listings = [new([], [.. Enumerable.Range(1, 10)]), new([], [.. Enumerable.Range(1, 10)])];
            var listed = expected.SelectMany(_ => listings.Select(listing => Sample.Bits(listing.Next(engine, default).Model))).ToList();
            Assert.Equal(expected.Concat(expected).Order(), listed.Order());
            Assert.Equal(SolveStatus.Unsatisfiable, listings[0].Next(engine, default).Status);
            steps.Add(engine.Embedded!.Budget.Spent - before);
            variables = round == 0 ? engine.Variables.Count : variables;
        }

        Assert.Equal(variables, engine.Variables.Count);
        Assert.InRange(steps[^1], 0, steps[0] * 3 / 2);
    }

    [Fact]
    public void Every_call_heeds_a_token_that_is_cancelled_already()
    {
        var formula = Formula.Parse(ConfiguratorTests.Car);
        var product = Preprocessor.Run(formula);
        var session = product.OpenSession();
        var rules = new Rules();
        rules.Require(rules.Variable("A"));
        Func<object?>[] calls =
        [
            () => session.Solve(Cancelled), () => session.Solve([], Cancelled), () => session.Solve([1], Cancelled),
            () => session.Forced([], Cancelled), () => session.Models([], Cancelled).First(), () => product.Solve(Cancelled),
            () => product.Extend(formula, null, Cancelled), () => Preprocessor.Run(formula, null, Cancelled),
            () => product.Reconstruct(SolverAnswer.FromLiterals([]), Cancelled),
            () => session.Count([], Cancelled), () => session.Analyze(["1"], Cancelled), () => session.Why("1", [], Cancelled),
            () => session.Solve([1, -1]).FindConflictRules(Cancelled), () => rules.ToFormula(Cancelled),
            () => product.ReconstructAll(SolverAnswer.FromLiterals([]), Cancelled).First(),
            () => Formula.Load(new MemoryStream([1]), null, Cancelled), () => SolverAnswer.Load(new MemoryStream([1]), null, Cancelled),
        ];
        Assert.All(calls, call => Assert.Throws<OperationCanceledException>(call));
        Assert.Equal(SolveStatus.Satisfiable, session.Solve([]).Status);
    }

    [Fact]
    public void A_conflict_of_twenty_thousand_is_shown_minimal_within_the_budget()
    {
        var formula = new Formula();
        formula.AddClause([.. Enumerable.Range(1, 20_000)]);
        formula.AddClause(20_001, 20_002);
        var result = Preprocessor.Run(formula).Solve(["-1-20001"]);
        Assert.Equal((20_000, true), (result.Conflict.Count, result.IsConflictMinimal));
    }

    [Fact]
    public void Large_conflicts_are_minimal_by_brute_force() => Seeds.Each(40, dice =>
    {
        // Clauses of about twenty literals, so that a set of false variables conflicts when it covers one.
        int[][] clauses = [.. Enumerable.Range(0, 6).Select(_ => Enumerable.Range(1, 24).Where(_ => !dice.OneIn(6)).ToArray())];
        var result = Preprocessor.Run(new Sample(24, clauses).ToFormula()).Solve(["-1-24"]);
        Assert.True(result.IsConflictMinimal && Covers(result.Conflict));
        Assert.All(result.Conflict, dropped => Assert.False(Covers(result.Conflict.Except([dropped]))));

        bool Covers(IEnumerable<int> literals) => clauses.Any(clause => clause.All(variable => literals.Contains(-variable)));
    });

    [Theory]
    [InlineData(-1)]
    [InlineData(13)]
    public void A_conflict_that_is_known_at_once_does_not_wait_for_a_hard_formula(int second)
    {
        var result = Preprocessor.Run(Pigeons([]), new() { Effort = Effort.Fast }).OpenSession().Solve([1, second]);
        Assert.Equal([1, second], result.Conflict);
        Assert.False(result.IsConflictMinimal);
    }

    [Fact]
    public void A_hard_question_that_was_given_up_does_not_slow_the_next()
    {
        var engine = EngineFor(Preprocessor.Run(Pigeons([-Hard]), new() { FreezeAll = true, Budget = 0 }));
        using var cancellation = new CancellationTokenSource();
        var solver = engine.Embedded!;
        solver.Budget.Heartbeat = () => cancellation.CancelAfter(solver.Steps > 500_000 ? 0 : Timeout.Infinite);
        Assert.Throws<OperationCanceledException>(() => engine.Solve([Hard], cancellation.Token));
        solver.MaxSteps = 100_000;
        Assert.Equal(SolveStatus.Satisfiable, engine.Solve([], default));

        // Nor does one that was refuted for another reason, and left the switch on.
        Assert.Equal(SolveStatus.Unsatisfiable, engine.Solve([Hard, 1, 13], default));
        solver.MaxSteps = 2_000_000;
        Assert.Equal(SolveStatus.Satisfiable, engine.Solve([], default));
    }

    [Fact]
    public void A_null_is_an_argument_exception()
    {
        var formula = Formula.Parse(ConfiguratorTests.Car);
        var product = Preprocessor.Run(formula);
        var session = product.OpenSession();
        string[] withNull = ["Car", null!];
        Action[] calls =
        [
            () => session.Solve(withNull), () => session.Forced(withNull), () => session.Models(withNull), () => product.Solve(withNull),
            () => session.Solve((int[])null!), () => session.Forced(null!), () => _ = session.Solve().Model[null!],
            () => Preprocessor.Run(formula, new() { Freeze = withNull }), () => Preprocessor.Run(formula, new() { Without = null! }),
            () => product.Extend(formula, new() { Techniques = withNull }),
            () => product.Save((string)null!),
            () => _ = product.Names[null!],
        ];
        Assert.All(calls, call => Assert.ThrowsAny<ArgumentException>(call));
    }

    private static QueryEngine EngineFor(SimplifiedFormula product) =>
        new(product.Reduction, QueryEngine.EmbeddedSolver(product.Reduction), lastUserVariable: 0, default);

    private static Formula Pigeons(int[] escape)
    {
        var formula = new Formula();
        for (var pigeon = 0; pigeon <= Holes; pigeon++)
        {
            formula.AddClause([.. Enumerable.Range((pigeon * Holes) + 1, Holes), .. escape]);
            foreach (var (other, hole) in Enumerable.Range(0, pigeon)
                .SelectMany(other => Enumerable.Range(1, Holes).Select(hole => (other, hole))))
            {
                formula.AddClause(-((pigeon * Holes) + hole), -((other * Holes) + hole));
            }
        }

        return formula;
    }

    private static void Together(Action<int> work) =>
        Task.WaitAll([.. Enumerable.Range(0, 4)
            .Select(thread => Task.Factory.StartNew(() => work(thread), default, TaskCreationOptions.LongRunning, TaskScheduler.Default))]);
}
