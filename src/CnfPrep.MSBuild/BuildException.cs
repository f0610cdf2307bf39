namespace CnfPrep.MSBuild;

/// <summary>A fault that fails one item and lets the others go on.</summary>
internal sealed class BuildException(string code, string message) : Exception(message)
{
    public string Code => code;
}
