namespace CnfPrep.Questions;

internal enum Verdict
{
    No,
    Yes,

    /// <summary>A bound or the budget ended the search.</summary>
    Unknown,
}

/// <summary>Whether one property holds of a clause, and why, in sentences.</summary>
internal sealed record Finding(string Property, Verdict Verdict, IReadOnlyList<string> Evidence);

/// <param name="Clause">The clause as it was understood, by name where there are names.</param>
/// <param name="IsInFormula">Whether the formula has it. Either way it is tested against the other clauses.</param>
/// <param name="Findings">One for each property, weakest first.</param>
/// <param name="Witness">Whether the witness that the user gave is one; null if none was given.</param>
internal sealed record Explanation(string Clause, bool IsInFormula, IReadOnlyList<Finding> Findings, Finding? Witness)
{
    public IEnumerable<string> Holds =>
        Findings.Where(finding => finding.Verdict == Verdict.Yes).Select(finding => finding.Property);
}
