using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>What steers the embedded solver.</summary>
/// <param name="MaxSteps">The steps after which a question is given up; null for no limit.</param>
/// <param name="Seed">See <see cref="SolverOptions.Seed"/>.</param>
internal readonly record struct SearchLimits(long? MaxSteps, int Seed)
{
    public string StopReason => Invariant($"the limit of {MaxSteps:N0} steps was reached");
}
