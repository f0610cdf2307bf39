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

    public static string? ExpectationOf(SourceItem item) =>
        item.Choice(Metadata.Expect, Statuses.Satisfiable, Statuses.Unsatisfiable);

    public static bool IsChecked(Step step) => step.FactOf(Fact.Evidence) == EvidenceWord.Checked;

    /// <summary>Logs what is amiss and returns the status that can be believed.</summary>
    public string Judge(bool answerIsCurrent)
    {
        if (step.WaitsFor is { } reason)
        {
            if (_expected is null)
            {
                log.Message(step, MessageImportance.High, reason);
            }
            else
            {
                log.Warning(
                    step.Item.SourcePath, BuildCodes.Undecided, $"Expect=\"{_expected}\" is not checked: {reason}.");
            }

            return Statuses.Unknown;
        }

        if (step.Status == Statuses.Unknown)
        {
            var cause = step.CutShort ?? "the solver gave no verdict";
            return Doubt(
                BuildCodes.Undecided,
                $"The formula is not decided: {cause}. Give it more time, or use another solver.");
        }

        if (step.Status == Statuses.Unsatisfiable
            && step.FactOf(Fact.Evidence) == EvidenceWord.SolversWord
            && !answerIsCurrent)
        {
            return Doubt(BuildCodes.StaleAnswer,
                "The answer says unsatisfiable, but it is older than the simplified formula and may be about another "
                + "one. "
                + $"Solve again, or supply a proof. {HowToProve()}");
        }

        if (_expected is not null && _expected != step.Status)
        {
            log.Fail(step, BuildCodes.ExpectationFailed, Surprise());
        }
        else if (_expected == Statuses.Unsatisfiable && AsksForProof() && !IsChecked(step))
        {
            log.Fail(
                step,
                BuildCodes.ProofMissing,
                $"The formula is said to be unsatisfiable, but the proof is missing. {HowToProve()}");
        }

        return step.Status;
    }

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

    private string Doubt(string code, string message)
    {
        if (_expected is null)
            log.Warning(step.Item.SourcePath, code, message);
        else
            log.Fail(step, code, message);
        return Statuses.Unknown;
    }
}
