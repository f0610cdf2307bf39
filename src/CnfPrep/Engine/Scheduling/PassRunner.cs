using System.Diagnostics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>Runs one technique at a time within its share of the budget, and records what it did.</summary>
internal sealed class PassRunner
{
    private readonly Toolbox _tools;
    private readonly PreprocessOptions _options;
    private readonly RunContext _context;
    private readonly long _lastStep;

    // The formula's version when each technique last had nothing left to do.
    private readonly Dictionary<string, long> _settledAt = [];
    private string _running = "";

    public PassRunner(WorkingFormula formula, PreprocessOptions options, RunContext context, bool keepsCount = false)
    {
        Formula = formula;
        _options = options;
        _context = context;
        _lastStep = Saturating.Add(formula.Budget.Spent, options.Budget ?? long.MaxValue);
        _tools = new Toolbox(formula, new TechniqueSettings
        {
            MayPropagateUnits = options.Allows("units"),
            MaySubsume = options.Allows("se"),
            MayStrengthen = options.Allows("strengthen"),
            MayAddParities = options.Allows("gauss"),
            KeepsCount = keepsCount,
            Protect = options.Protect,
            Weighted = options.Weighted,
            MaxSetSize = options.MaxSetSize,
            MaxExternal = options.MaxExternal,
        });
        Size = formula.Measure();
        if (context.Progress is not null)
            formula.Budget.Heartbeat = Report;
    }

    public WorkingFormula Formula { get; }

    public TechniqueSettings Settings => _tools.Settings;

    public SearchHints Hints => _tools.Hints;

    public FormulaSize Size { get; private set; }

    public List<Pass> Passes { get; } = [];

    public bool IsFinished => Formula.IsDecided || Formula.Budget.Spent >= _lastStep;

    public bool MayRun(string name) => !IsFinished && _options.Allows(name);

    /// <summary>
    /// Returns false if the technique did not run: it is not chosen, would change the count, or has nothing new to look
    /// at.
    /// </summary>
    public bool Run(string name, long steps = long.MaxValue, int stepsPerGain = 0, long maxSteps = long.MaxValue)
    {
        if (!MayRun(name) || _settledAt.GetValueOrDefault(name, -1) == Formula.Version)
            return false;

        var technique = TechniqueCatalog.Named(name);
        if (Settings.KeepsCount && technique.Keeps < Keeps.Count)
            return false;

        var budget = Formula.Budget;
        var started = Stopwatch.GetTimestamp();
        var spentBefore = budget.Spent;
        var versionBefore = Formula.Version;
        var before = Size;
        _running = name;
        var progressBefore = Formula.Progress;
        var most = Math.Min(maxSteps, _lastStep - spentBefore);
        budget.Allow(() => Math.Min(steps + (stepsPerGain * Math.Max(0, Formula.Progress - progressBefore)), most));
        Formula.Tidy();
        technique.Create(_tools).Run();
        Formula.Scratch.Release();
        if (!budget.WasExhausted && (technique.EndsAtFixpoint || Formula.Version == versionBefore))
            _settledAt[name] = Formula.Version;

        if (Formula.Version != versionBefore)
            Size = Formula.Measure();
        Passes.Add(Pass.Between(name, before, Size, budget.Spent - spentBefore, Stopwatch.GetElapsedTime(started)));
        Report();
        return true;
    }

    /// <summary>Gives up the memory that only running techniques need.</summary>
    public void Release() => _tools.Release();

    /// <summary>Sets the bound of variable elimination. Under a new one, every variable is worth another try.</summary>
    public void SetGrowth(int growth)
    {
        if (Settings.Growth == growth)
            return;
        Settings.Growth = growth;
        Formula.Changes.ForgetAll(Readers.Elimination);
        _settledAt.Remove("bve");
    }

    private void Report() => _context.Progress?.Report(new PreprocessProgress(_running, Formula.Clauses.ClauseCount));
}
