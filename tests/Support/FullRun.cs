namespace CnfPrep.Tests.Support;

/// <summary>CI runs every test in full. A plain <c>dotnet test</c> does less, so that it takes only a few minutes.</summary>
internal static class FullRun
{
    public const string Variable = "CNFPREP_TEST_ALL";

    private const int ShortRunDivisor = 5;

    public static bool IsOn { get; } = IsSet("CI") || IsSet(Variable);

    /// <summary>How many of a test's random cases to try.</summary>
    public static int Rounds(int count) => IsOn ? count : (count + ShortRunDivisor - 1) / ShortRunDivisor;

    private static bool IsSet(string variable) => Environment.GetEnvironmentVariable(variable) == "true";
}
