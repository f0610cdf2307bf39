namespace CnfPrep.Formulas;

/// <summary>The ways in which model counters write a projection.</summary>
[Flags]
internal enum ProjectionSyntax
{
    Ind = 1,
    Show = 2,
}

/// <summary>The variables on a formula's <c>c ind</c> and <c>c p show</c> lines, ascending and distinct.</summary>
internal sealed record Projection(int[] Variables, ProjectionSyntax Syntax)
{
    public int MaxVariable => Variables.Length == 0 ? 0 : Variables[^1];
}
