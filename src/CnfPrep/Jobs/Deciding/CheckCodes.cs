namespace CnfPrep.Jobs;

/// <summary>Checks that the tool cannot make with the files that it was given.</summary>
internal static class CheckCodes
{
    /// <summary>The answer given to <c>verify</c> holds no model.</summary>
    public const string NothingToCheck = "CNF4101";
}
