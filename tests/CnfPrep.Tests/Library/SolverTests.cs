namespace CnfPrep.Tests.Library;

public class SolverTests
{
    [Fact]
    public void A_formula_grows_between_questions()
    {
        var solver = new Solver();
        solver.AddClause(1, -2);
        Assert.Equal(SolveStatus.Satisfiable, solver.Solve([2]));
        Assert.True(solver.Model[1]);

        solver.AddClause(-1, 3);
        Assert.Throws<InvalidOperationException>(() => solver.Model);
        Assert.Equal(SolveStatus.Unsatisfiable, solver.Solve([7, 2, -3]));
        Assert.Equal([2, -3], solver.FailedAssumptions);
        Assert.Equal(7, solver.VariableCount);

        solver.AddClause();
        Assert.Equal(SolveStatus.Unsatisfiable, solver.Solve([2]));
        Assert.Empty(solver.FailedAssumptions);
    }

    [Fact]
    public void A_simplified_formula_is_a_start_that_keeps_its_names_and_stays_as_it_is()
    {
        var product = Preprocessor.Run(Formula.Parse("c 1 Roof\nc 2 Rails\np cnf 2 1\n1 -2 0\n"));
        var solver = new Solver(product);
        var fresh = solver.VariableCount + 1;
        solver.AddClause(-fresh, product.Names["Rails"]);

        Assert.Equal(SolveStatus.Satisfiable, solver.Solve([fresh]));
        Assert.Equal(["Roof", "Rails"], solver.Model.Chosen);
        Assert.Equal(SolveStatus.Satisfiable, product.Solve(["-Roof"]).Status);
        Assert.Throws<ArgumentException>(() => new Solver(product, new() { Proof = true }));
    }

    [Fact]
    public void A_limit_in_steps_ends_each_call_at_the_same_point_and_the_next_goes_on()
    {
        var first = WithPigeons(8);
        var second = WithPigeons(8);
        first.MaxSteps = second.MaxSteps = 300_000;

        Assert.Equal(SolveStatus.Unknown, first.Solve());
        Assert.Equal(SolveStatus.Unknown, second.Solve());
        Assert.Equal(first.Statistics, second.Statistics);
        Assert.InRange(first.Statistics.Steps, 300_000, 600_000);

        first.MaxSteps = null;
        Assert.Equal(SolveStatus.Unsatisfiable, first.Solve());
    }

    [Fact]
    public void A_seed_varies_the_model_and_repeats_it()
    {
        Assert.Equal(ModelFor(1), ModelFor(1));
        Assert.Equal(4, Enumerable.Range(0, 4).Select(ModelFor).Distinct().Count());

        static string ModelFor(int seed)
        {
            var solver = new Solver(new SolverOptions { Seed = seed });
            solver.AddClause([.. Enumerable.Range(1, 40)]);
            solver.Solve();
            return string.Join(' ', solver.Model.Literals);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_cancelled_question_leaves_a_solver_that_works(int workers)
    {
        var solver = WithPigeons(12, escape: 1000, workers);
        using var cancellation = new CancellationTokenSource();
        solver.GoesOn = search =>
        {
            cancellation.CancelAfter(search.Conflicts > 3000 ? 0 : Timeout.Infinite);
            return true;
        };

        Assert.Throws<OperationCanceledException>(() => solver.Solve([-1000], cancellation.Token));
        Assert.Equal(SolveStatus.Satisfiable, solver.Solve([1000]));
    }

    [Fact]
    public void The_highest_variable_and_wrong_arguments_are_handled()
    {
        var solver = new Solver();
        solver.AddClause(250_000_000, -5);
        Assert.Equal(SolveStatus.Satisfiable, solver.Solve([5]));
        Assert.True(solver.Model[250_000_000]);

        Assert.Throws<ArgumentOutOfRangeException>(() => solver.AddClause(1, 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => solver.Solve([int.MinValue]));
        Assert.Throws<ArgumentOutOfRangeException>(() => solver.MaxSteps = -1);
        Assert.Throws<ArgumentOutOfRangeException>(() => new SolverOptions { Workers = 0 });
        Assert.Throws<InvalidOperationException>(() => solver.WriteProof(Stream.Null));
    }

    private static Solver WithPigeons(int holes, int? escape = null, int workers = 1)
    {
        var solver = new Solver(new SolverOptions { Workers = workers });
        int[] more = escape is null ? [] : [escape.Value];
        for (var pigeon = 0; pigeon <= holes; pigeon++)
        {
            solver.AddClause([.. Enumerable.Range((pigeon * holes) + 1, holes), .. more]);
            foreach (var seat in Enumerable.Range(1, pigeon * holes))
                solver.AddClause(-seat, -((pigeon * holes) + 1 + ((seat - 1) % holes)));
        }

        return solver;
    }
}
