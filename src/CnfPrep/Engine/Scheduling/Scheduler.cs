using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>Decides which technique runs next, and on what budget.</summary>
internal sealed class Scheduler(PassRunner runner)
{
    // These let a small formula be simplified fully.
    private const int LeastLiterals = 2000;
    private const int LeastSearchSteps = 100_000;

    private const int MaxHalvings = 4;

    private readonly FormulaSize _input = runner.Size;

    // How often in a row each technique has yielded next to nothing.
    private readonly Dictionary<string, int> _failures = [];

    public void RunToFixpoint(IReadOnlyList<string> techniques)
    {
        long version;
        do
        {
            version = runner.Formula.Version;
            foreach (var name in techniques)
                runner.Run(name);
        }
        while (runner.Formula.Version != version && !runner.IsFinished);
    }

    public void Follow(Schedule schedule)
    {
        runner.Settings.SeeksParityInGates = schedule.SeeksParityInGates;
        runner.Settings.ResolventSlack = schedule.ResolventSlack;
        runner.Settings.MinFactoringGain =
            int.CreateSaturating(1 + (schedule.FactoringWorth * (long)_input.Clauses / Math.Max(1, _input.Variables)));
        if (schedule.Circuit is { } effort && runner.MayRun("fraig"))
            ReduceCircuit(effort);
        PropagateUnits();
        Run(schedule.Opening);
        foreach (var growth in schedule.Growths)
        {
            var before = runner.Size;
            runner.SetGrowth(growth);
            Run(schedule.Round);
            if (growth > 0
                && (!HasShrunk(before, perMille: 10 * schedule.MinRoundGain) || !HasLostLiterals(before, schedule)))
            {
                break;
            }
        }

        Run(schedule.Close);
    }

    /// <summary>One turn between stretches of search, on a share of the steps that the last stretch took.</summary>
    public void Inprocess(int turn, long searchSteps, bool isLight)
    {
        runner.Settings.SeeksParityInGates = turn == 1;

        // Lengthening clauses that are long already makes each conflict dearer, and more of them.
        runner.Settings.LiteralGrowthPercent = 0;
        runner.Settings.MaxSweptClauses = Schedule.InprocessingSweep;
        runner.Settings.MinFactoringGain = Schedule.InprocessingFactoringGain;
        runner.SetGrowth(isLight ? 0 : Schedule.InprocessingGrowth(turn));
        PropagateUnits();

        // Sweeping yields nothing until its areas are wide enough, so it is not given up on.
        _failures["sweep"] = Math.Min(_failures.GetValueOrDefault("sweep"), 1);
        var techniques = isLight ? Schedule.LightInprocessing : Schedule.Inprocessing;
        foreach (var (technique, perMille, stepsPerGain) in techniques)
            RunUnlessFutile(technique, Math.Max(searchSteps, LeastSearchSteps) * perMille / 1000, stepsPerGain);
    }

    private void ReduceCircuit(CircuitEffort effort)
    {
        var sample = new ClauseSample(runner.Formula);
        if (!sample.IsMostlyGates)
            return;

        // Removing blocked clauses takes gates apart, but where they abound it does most of the job for a fraction of
        // the steps.
        if (sample.IsOftenBlocked)
        {
            var stage = Schedule.EarlyBlocking;
            runner.Run(stage.Technique, stage.StepsPerLiteral * _input.Literals, stage.StepsPerGain);
            if (!new ClauseSample(runner.Formula).IsMostlyGates)
                return;
        }

        // Units would take apart the gates that they fix, and buffers would hide where the circuit ends.
        runner.Settings.CircuitEffort = effort;
        runner.Run("equivalences");
        runner.Run("fraig");
    }

    private void Run(Stage[] stages)
    {
        foreach (var (technique, stepsPerLiteral, stepsPerGain, maxSteps) in stages)
        {
            RunUnlessFutile(
                technique, stepsPerLiteral * (runner.Size.Literals + (_input.Literals / 16) + LeastLiterals),
                stepsPerGain, maxSteps);
        }
    }

    private void RunUnlessFutile(string technique, long steps, int stepsPerGain, long maxSteps = long.MaxValue)
    {
        var before = runner.Size;
        var failures = _failures.GetValueOrDefault(technique);
        if (!runner.Run(technique, steps >> Math.Min(failures, MaxHalvings), stepsPerGain, maxSteps))
            return;
        PropagateUnits();
        _failures[technique] = HasShrunk(before, perMille: 2) ? 0 : failures + 1;
    }

    private void PropagateUnits()
    {
        if (runner.Formula.NewUnits.Count > 0)
            runner.Run("units");
    }

    // Rounds that only make clauses fewer and longer cost more and more, and help no solver.
    private bool HasLostLiterals(FormulaSize before, Schedule schedule) =>
        200L * runner.Size.Literals < (200L - schedule.MinRoundGain) * before.Literals;

    private bool HasShrunk(FormulaSize before, int perMille) =>
        1000L * runner.Size.Clauses < (1000L - perMille) * before.Clauses
            || 1000L * runner.Size.Variables < (1000L - perMille) * before.Variables;
}
