using System.Diagnostics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>One run from end to end: take the clauses in, follow the schedule, and number what is left.</summary>
internal sealed class Simplifier
{
    private readonly long _started;
    private readonly Reduction _frame;
    private readonly KeptCount _count;
    private readonly WorkingFormula _formula;

    private Simplifier(long started, RunStart intake, RunContext context)
    {
        _started = started;
        _frame = intake.Frame;
        _count = intake.Count;
        if (context.Proof is not null && _frame.Soft is not null)
            throw new CnfException(InputCodes.OtherFormat, "There are no proofs for a weighted formula.");
        var userVariables = _frame.Variables.UserVariables;
        var lastCostly = userVariables + (_frame.Soft?.HelperCount ?? 0);
        var proof = context.Proof is null ? null : new ProofLog(context.Proof, _frame.Variables);
        var runTogether = intake.Clauses.Arena.ClauseCount > RunContext.ClausesWorthAThread
            ? context.RunTogether
            : null;
        var budget = new Budget(context.Cancellation);
        _formula = new WorkingFormula(
            intake.Clauses, _frame.Variables, IsFrozen, _frame.Stack, proof, budget, runTogether);

        bool IsFrozen(int variable)
        {
            var number = _frame.Variables.NumberOf(variable);
            return number > userVariables
                ? number <= lastCostly
                : _frame.Frozen.Count > 0 && _frame.Frozen.Contains(number);
        }
    }

    /// <summary>
    /// Keeps no reference to the input's clauses unless they have rules, so that their memory can be used again during
    /// the run.
    /// </summary>
    public static Simplifier Of(
        CnfDocument formula, PreprocessOptions options, RunContext context, List<Diagnostic> warnings) =>
        new(Stopwatch.GetTimestamp(), Intake.Fresh(formula, options, warnings), context);

    public static Simplifier Extending(
        Reduction earlier, CnfDocument addition, PreprocessOptions options,
        RunContext context, List<Diagnostic> warnings) =>
        new(Stopwatch.GetTimestamp(), Intake.Extending(earlier, addition, options, warnings), context);

    public (Reduction Reduction, Statistics Statistics) Run(PreprocessOptions options, RunContext context)
    {
        var runner = new PassRunner(_formula, options, context, _frame.KeepsCount);
        runner.Passes.Add(Pass.Between(
            _frame.IsExtended ? "restore" : "normalise", _frame.OriginalSize,
            runner.Size, 0, Stopwatch.GetElapsedTime(_started)));
        if (options.Techniques.Count > 0)
        {
            new Scheduler(runner).RunToFixpoint(options.Techniques);
        }
        else if (_count != KeptCount.None)
        {
            new Scheduler(runner).Follow(Schedule.ForCount(options.Effort));
        }
        else
        {
            new Scheduler(runner).Follow(
                options.MiterSteps > 0 ? Schedule.ForOpenMiter(options.MiterSteps) : Schedule.For(options.Effort));
        }

        // With every variable frozen, renumbering would change nothing.
        var renumbers = (options.Renumber || _frame.Renumbering is not null)
            && _frame.Frozen.Count < _frame.Variables.UserVariables;
        var renumbering = renumbers ? KeptVariables() : null;
        runner.Release();
        _formula.Occurrences.Release();
        var reduction = _frame with
        {
            Renumbering = renumbering,
            Clauses = Export(renumbering),
            Hints = _formula.IsDecided ? SearchHints.None : runner.Hints,
        };
        _formula.Clauses.Release();
        return (reduction, new Statistics(
            _frame.OriginalSize, runner.Size, runner.Passes, Stopwatch.GetElapsedTime(_started)));
    }

    private int[] KeptVariables()
    {
        var variables = _frame.Variables;

        // A variable in no clause doubles the count, so it keeps a number.
        var needed = _frame.KeepsCount
            ? Enumerable.Range(1, variables.UserVariables).Except(_frame.RemovedVariables())
            : _frame.Frozen.Variables;
        var kept = needed.Select(number => variables.Include(number).Variable).ToList();
        var occurring = Enumerable.Range(0, _formula.IsRefuted ? 0 : _formula.VariableCount).Where(_formula.Occurs);
        return [.. occurring.Union(kept).OrderBy(variables.NumberOf)];
    }

    private ClauseList Export(int[]? renumbering)
    {
        if (_formula.IsRefuted)
        {
            var refuted = new ClauseList();
            refuted.Add([]);
            return refuted;
        }

        var numberOf = new int[_frame.Variables.Count];
        for (var index = 0; index < (renumbering?.Length ?? numberOf.Length); index++)
            numberOf[renumbering?[index] ?? index] = renumbering is null ? _frame.Variables.NumberOf(index) : index + 1;

        var maxVariable = 0;
        for (var variable = 0; variable < _formula.VariableCount; variable++)
            maxVariable = _formula.Occurs(variable) ? Math.Max(maxVariable, numberOf[variable]) : maxVariable;

        var clauses = _formula.Clauses;
        var numbers = new FlatList<int>(checked((int)(clauses.LiteralCount + clauses.ClauseCount)));
        foreach (var clause in clauses)
        {
            var literals = clauses[clause];
            var target = numbers.Append(literals.Length + 1);
            for (var i = 0; i < literals.Length; i++)
                target[i] = literals[i].Signed(numberOf[literals[i].Variable]);
            target[^1] = 0;
        }

        return new ClauseList(numbers, clauses.ClauseCount, maxVariable);
    }
}
