namespace CnfPrep.MSBuild.Steps;

/// <summary>The values of <c>Status</c> and <c>Expect</c>.</summary>
internal static class Statuses
{
    public const string Satisfiable = nameof(Satisfiable);
    public const string Unsatisfiable = nameof(Unsatisfiable);
    public const string Unknown = nameof(Unknown);
}
