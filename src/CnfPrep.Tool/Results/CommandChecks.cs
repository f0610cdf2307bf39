using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.Tool.Results;

/// <summary>The checks of one command.</summary>
/// <param name="formula">Its file.</param>
/// <param name="expected">The status that passes.</param>
internal sealed class CommandChecks(string formula, SolveStatus expected)
{
    public List<CheckRecord> Records { get; } = [];

    /// <param name="name">That of the check.</param>
    /// <param name="status">What was found.</param>
    /// <param name="lines">The same in words.</param>
    /// <param name="vacuity">Why an unsatisfiable answer means nothing; or null.</param>
    public void Add(string name, SolveStatus status, IEnumerable<string> lines, string? vacuity)
    {
        var message = string.Join('\n', lines);
        (var outcome, var code, message) = status switch
        {
            SolveStatus.Unknown => (Outcome.Undecided, CheckRecord.UndecidedCode, message),
            SolveStatus.Unsatisfiable when vacuity is not null => (Outcome.Failed, CheckRecord.VacuousCode, vacuity),
            _ when status == expected => (Outcome.Proved, "", message),
            _ => (Outcome.Failed, CheckRecord.FailedCode, message),
        };
        Records.Add(new CheckRecord(formula, name, outcome, message) { Code = code, File = formula });
    }

    public void Add(DesignAnswer answer, TraceWording wording)
    {
        foreach (var verdict in answer.Verdicts)
        {
            var trace = verdict.Failure is null ? [] : wording.Lines(verdict.Failure);
            Add(verdict.Property.Name, verdict.Status, [answer.Describe(verdict), .. trace], answer.Vacuity);
        }
    }
}
