using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;
using Microsoft.Build.Framework;

namespace CnfPrep.MSBuild.Steps;

/// <summary>
/// Holds a step's outcome against <c>Expect</c>. It runs in every build, so a gate that failed fails again without
/// solving again.
/// </summary>
internal sealed class ExpectGate(Step step, StepLog log)
{
    private readonly string? _expected = ExpectationOf(step.Item);

    private string WholeName => step.Name;

    public static string? ExpectationOf(SourceItem item) =>
        item.Choice(Metadata.Expect, Statuses.Satisfiable, Statuses.Unsatisfiable);

    public static bool IsChecked(Step step) => step.FactOf(Fact.Evidence) == EvidenceWord.Checked;

    /// <summary>Logs what is amiss and returns the status that can be believed.</summary>
    public string Judge(bool answerIsCurrent)
    {
        if (step.WaitsFor is { } reason)
        {
            var waiting = Check(WholeName, Outcome.Undecided, $"Expect=\"{_expected}\" is not checked: {reason}.");
            if (_expected is null)
                log.Message(step, MessageImportance.High, reason);
            else
                log.Judge(step, waiting, isError: false);
            return Statuses.Unknown;
        }

        if (step.FactOf(Fact.Properties) is not { } properties)
            return JudgeFormula(answerIsCurrent);
        foreach (var property in properties.Split('\n').Select(Fields.Split))
            JudgeProperty(property[0], property[1], property[2], property[3]);
        return step.Status;
    }

    private string JudgeFormula(bool answerIsCurrent)
    {
        if (step.Status == Statuses.Unknown)
        {
            var cause = step.CutShort ?? "the solver gave no verdict";
            return Doubt(WholeName, $"The formula is not decided: {cause}. Give it more time, or use another solver.");
        }

        if (step.Status == Statuses.Unsatisfiable
            && step.FactOf(Fact.Evidence) == EvidenceWord.SolversWord
            && !answerIsCurrent)
        {
            const string Stale = "The answer says unsatisfiable, but it is older than the simplified formula "
                + "and may be about another one. Solve again, or supply a proof.";
            return Doubt(WholeName, $"{Stale} {HowToProve()}", BuildCodes.StaleAnswer);
        }

        if (_expected is not null && _expected != step.Status)
        {
            log.Judge(step, Check(WholeName, Outcome.Failed, Surprise()));
        }
        else if (_expected == Statuses.Unsatisfiable && AsksForProof() && !IsChecked(step))
        {
            var message = $"The formula is said to be unsatisfiable, but the proof is missing. {HowToProve()}";
            log.Judge(step, Check(WholeName, Outcome.Failed, message, BuildCodes.ProofMissing));
        }
        else if (_expected is not null)
        {
            Pass(WholeName, $"{step.Status}, {(IsChecked(step) ? "checked" : "not checked by a proof")}.");
        }

        return step.Status;
    }

    private void JudgeProperty(string name, string status, string verdict, string trace)
    {
        if (status == Statuses.Unknown)
            Doubt(name, $"{verdict}.");
        else if (_expected is null)
            log.Message(step, MessageImportance.Normal, status.Length > 0 ? verdict : name);
        else if (status.Length == 0)
            log.Judge(step, Check(name, Outcome.Elsewhere, ""));
        else if (status == _expected)
            Pass(name, $"{verdict}.");
        else if (status == Statuses.Satisfiable)
            log.Judge(step, Check(name, Outcome.Failed, Failure(verdict, trace)));
        else
            log.Judge(step, Check(name, Outcome.Failed, Unreached(verdict)));
    }

    private static string Unreached(string verdict) => $"A run in which it is true was expected, but {verdict}.";

    private string Failure(string verdict, string trace) =>
        $"{verdict}.\n{trace}\nThe full trace is in {step.Outputs[Role.Model]}, and beside it as .vcd and .aiw.";

    private void Pass(string name, string message) => log.Judge(
        step,
        step.FactOf(Fact.Vacuity) is { Length: > 0 } vacuity
            ? Check(name, Outcome.Failed, step.Item.IsCircuit ? $"{name}: {vacuity}" : vacuity, BuildCodes.Vacuous)
            : Check(name, Outcome.Proved, message));

    private CheckRecord Check(string name, Outcome outcome, string message, string? code = null) =>
        new(step.Item.Label, name, outcome, message)
        {
            Code = code ?? outcome switch
            {
                Outcome.Failed => BuildCodes.ExpectationFailed,
                Outcome.Undecided => BuildCodes.Undecided,
                _ => "",
            },
        };

    private bool AsksForProof() => step.Item.WantsProof || NamedProof() is not null;

    private string? NamedProof() => step.Kind == StepKind.Reconstruct ? step.Item.PathIn(Metadata.SolverProof) : null;

    private string HowToProve() =>
        step.Kind == StepKind.Solve
            ? "Put {proof} in the Solver command, where the solver takes the file for its proof."
        : NamedProof() is { } path ? $"Have the solver write it to {path}."
        : "Have the solver write one, and name it in SolverProof.";

    private string Surprise() => step.Status == Statuses.Satisfiable
        ? "The formula was expected to be unsatisfiable, but it has a model. Counterexample: "
        + $"{step.FactOf(Fact.Example)}. "
            + $"All values are in {step.Outputs[Role.Model]}."
        : "The formula was expected to be satisfiable, "
            + $"but it is unsatisfiable ({(IsChecked(step) ? "checked by a proof" : "not checked by a proof")})."
            + (step.FactOf(Fact.Reasons) is { Length: > 0 } reasons ? " " + reasons : "")
            + (step.CutShort is { } cause ? $"\nThe next build tries again, because {cause}." : "");

    private string Doubt(string name, string message, string code = BuildCodes.Undecided)
    {
        if (_expected is null)
            log.Warning(step.Item.SourcePath, code, message);
        else
            log.Judge(step, Check(name, Outcome.Undecided, message, code));
        return Statuses.Unknown;
    }
}
