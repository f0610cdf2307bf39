using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.MSBuild.Steps;
using Microsoft.Build.Framework;

namespace CnfPrep.MSBuild;

/// <summary>
/// Turns the answer in <c>SolverOutput</c> into a checked model, for the results of <see cref="PreprocessCnf"/> or for
/// stack files.
/// </summary>
[MSBuildMultiThreadableTask]
public sealed class ReconstructModel : DecidingTask
{
    // Kept in the receipt, because copying a checkout changes timestamps but not what was once known.
    private const string WasNewer = "answer was newer";

    private protected override Step Plan(SourceItem item)
    {
        var answer = item.PathIn(Metadata.SolverOutput)
            ?? throw new BuildException(
                BuildCodes.BadValue, "The item needs SolverOutput metadata that names the solver's answer.");
        var solverProof = item.PathIn(Metadata.SolverProof);

        var step = PlanDecision(StepKind.Reconstruct, item, isStack: true);
        step.AddInput(Role.Answer, answer);
        step.AddInput(Role.SolverProof, File.Exists(solverProof) ? solverProof : null);
        var simplified = FormulaName.OfOutput(step.Inputs[Role.Stack]) + Intent.SimplifiedSuffix(item);
        var toSolve = File.Exists(simplified) ? simplified : item.FullPath;
        step.ErrorNote = $"The formula to solve is {toSolve}.";
        if (!File.Exists(answer))
        {
            step.WaitsFor =
                $"there is no answer at {answer} yet. Solve {toSolve}, save the output there and build again";
        }
        else if (IsNewer(step))
        {
            step.Facts[WasNewer] = "true";
        }

        return step;
    }

    private protected override bool IsCurrent(Step step) => step.FactOf(WasNewer) is not null;

    private static bool IsNewer(Step step) =>
        File.GetLastWriteTimeUtc(step.Inputs[Role.Answer]) > File.GetLastWriteTimeUtc(step.Inputs[Role.Stack]);
}
