using System.Diagnostics;
using CnfPrep.Clauses;
using CnfPrep.Reporting;
using CnfPrep.Techniques;

namespace CnfPrep.Scheduling;

/// <summary>Runs one technique at a time within its share of the budget, and records what it did.</summary>
internal sealed class PassRunner
{
    private readonly Toolbox _tools;
    private readonly PreprocessOptions _options;
    private readonly IProgress<PreprocessProgress>? _progress;
    private readonly Dictionary<string, State> _states = [];
    private readonly long _lastStep;
    private string _running = "";

    public PassRunner(WorkingFormula formula, PreprocessOptions options, IProgress<PreprocessProgress>? progress)
    {
        (Formula, _options, _progress) = (formula, options, progress);
        _lastStep = options.Budget ?? long.MaxValue;
        _tools = new Toolbox(formula, new TechniqueSettings
        {
            MayPropagateUnits = options.Allows("units"),
            MaySubsume = options.Allows("se"),
            MayStrengthen = options.Allows("strengthen"),
            Protect = options.Protect,
            Weighted = options.Weighted,
            MaxSetSize = options.MaxSetSize,
            MaxExternal = options.MaxExternal,
        });
        Size = formula.Measure();
        if (progress is not null)
            formula.Budget.Heartbeat = Report;
    }

    public WorkingFormula Formula { get; }

    public TechniqueSettings Settings => _tools.Settings;

    public FormulaSize Size { get; private set; }

    public List<Pass> Passes { get; } = [];

    public bool IsFinished => Formula.IsDecided || Formula.Budget.Spent >= _lastStep;

    /// <summary>Returns false if the technique did not run: it is not chosen, or has nothing new to look at.</summary>
    public bool Run(string name, long steps = long.MaxValue, int stepsPerGain = 0)
    {
        if (IsFinished || !_options.Allows(name))
            return false;
        if (!_states.TryGetValue(name, out var state))
            _states.Add(name, state = new State(TechniqueCatalog.Named(name), _tools));
        if (state.SettledAt == Formula.Version)
            return false;

        var budget = Formula.Budget;
        var (started, spentBefore, versionBefore, before) = (Stopwatch.GetTimestamp(), budget.Spent, Formula.Version, Size);
        _running = name;
        var progressBefore = Formula.Progress;
        budget.Allow(() => Math.Min(steps + (stepsPerGain * Math.Max(0, Formula.Progress - progressBefore)), _lastStep - spentBefore));
        Formula.Tidy();
        state.Technique.Run();
        if (!budget.WasExhausted && (state.Info.EndsAtFixpoint || Formula.Version == versionBefore))
            state.SettledAt = Formula.Version;

        if (Formula.Version != versionBefore)
            Size = Formula.Measure();
        Passes.Add(Pass.Between(name, before, Size, budget.Spent - spentBefore, Stopwatch.GetElapsedTime(started)));
        Report();
        return true;
    }

    /// <summary>Makes a technique run again on an unchanged formula, after its settings have changed.</summary>
    public void Unsettle(string name)
    {
        if (_states.TryGetValue(name, out var state))
            state.SettledAt = -1;
    }

    private void Report() => _progress?.Report(new PreprocessProgress(_running, Formula.Clauses.ClauseCount));

    private sealed class State(TechniqueInfo info, Toolbox tools)
    {
        public TechniqueInfo Info => info;

        public ITechnique Technique { get; } = info.Create(tools);

        /// <summary>The formula's version when the technique last had nothing left to do.</summary>
        public long SettledAt { get; set; } = -1;
    }
}
