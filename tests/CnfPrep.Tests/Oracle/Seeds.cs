namespace CnfPrep.Tests.Oracle;

internal static class Seeds
{
    /// <summary>Runs a check on each of a fixed range of seeds, and names the seed that fails.</summary>
    public static void Each(int count, Action<Dice> check, int first = 0)
    {
        for (var seed = first; seed < first + FullRun.Rounds(count); seed++)
        {
            try
            {
                check(new Dice(seed));
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Seed {seed} fails.", failure);
            }
        }
    }
}
