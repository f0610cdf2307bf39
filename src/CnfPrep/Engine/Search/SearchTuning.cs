namespace CnfPrep.Engine;

/// <summary>What differs between the searches of a portfolio.</summary>
/// <param name="StablePercent">The stable mode's steps, as a share of those of the focused mode before it.</param>
/// <param name="ReducePercent">The conflicts between reductions, as a share of the usual.</param>
internal readonly record struct SearchTuning(int StablePercent, int ReducePercent)
{
    private static readonly SearchTuning[] Kinds = [Usual, new(150, 100), new(10, 100), new(1000, 200)];

    public static SearchTuning Usual => new(100, 100);

    /// <summary>The stable mode is for finding models, so it gets little where few are expected.</summary>
    public static SearchTuning OfWorker(int number, bool expectsRefutations) =>
        number == 0 && expectsRefutations ? Usual with { StablePercent = 25 } : Kinds[number % Kinds.Length];
}
