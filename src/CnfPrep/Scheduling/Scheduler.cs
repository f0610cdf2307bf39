namespace CnfPrep.Scheduling;

/// <summary>Decides which technique runs next, and on what budget.</summary>
internal sealed class Scheduler(PassRunner runner)
{
    // Lets a small formula be simplified fully.
    private const int LeastLiterals = 2000;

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
        runner.Settings.ResolventSlack = schedule.ResolventSlack;
        runner.Settings.MinFactoringGain = int.CreateSaturating(1 + (schedule.FactoringWorth * (long)_input.Clauses / Math.Max(1, _input.Variables)));
        PropagateUnits();
        Run(schedule.Opening);
        foreach (var growth in schedule.Growths)
        {
            var before = runner.Size;
            runner.SetGrowth(growth);
            Run(schedule.Round);
            if (growth > 0 && !HasShrunk(before, perMille: 10 * schedule.MinRoundGain))
                break;
        }

        Run(schedule.Close);
    }

    private void Run(Stage[] stages)
    {
        foreach (var (technique, stepsPerLiteral, stepsPerGain) in stages)
        {
            var before = runner.Size;
            var failures = _failures.GetValueOrDefault(technique);
            var steps = (stepsPerLiteral * (before.Literals + (_input.Literals / 16) + LeastLiterals)) >> failures;
            if (!runner.Run(technique, steps, stepsPerGain))
                continue;
            PropagateUnits();
            _failures[technique] = HasShrunk(before, perMille: 2) ? 0 : failures + 1;
        }
    }

    private void PropagateUnits()
    {
        if (runner.Formula.NewUnits.Count > 0)
            runner.Run("units");
    }

    private bool HasShrunk(FormulaSize before, int perMille) =>
        1000L * runner.Size.Clauses < (1000L - perMille) * before.Clauses || 1000L * runner.Size.Variables < (1000L - perMille) * before.Variables;
}
