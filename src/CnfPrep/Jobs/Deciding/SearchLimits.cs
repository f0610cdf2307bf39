using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>What steers the embedded solver.</summary>
/// <param name="MaxSteps">The steps after which a question is given up; null for no limit.</param>
/// <param name="Seed">See <see cref="SolverOptions.Seed"/>.</param>
/// <param name="Workers">See <see cref="SolverOptions.Workers"/>.</param>
internal readonly record struct SearchLimits(long? MaxSteps, int Seed, int Workers)
{
    public static SearchLimits Usual => new(MaxSteps: null, Seed: 0, Workers: 1);

    public string StopReason => Invariant($"the limit of {MaxSteps:N0} steps was reached");
}
