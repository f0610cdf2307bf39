using CnfPrep.Formulas;
using CnfPrep.Questions;
using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>Words findings as warnings: one for each that has its reasons, and one for the rest of a kind.</summary>
internal static class FindingWarnings
{
    private const int RulesShown = 12;
    private const int RuleLength = 300;

    public static IEnumerable<Diagnostic> Of(IEnumerable<ModelFinding> findings, string formulaPath)
    {
        foreach (var kind in findings.Where(finding => finding.Kind != FindingKind.Core)
            .GroupBy(finding => finding.Kind))
        {
            var (code, plural) = kind.Key switch
            {
                FindingKind.Dead => (AnalysisCodes.Dead, "dead features"),
                FindingKind.FalseOptional => (AnalysisCodes.FalseOptional, "false-optional features"),
                FindingKind.Redundant => (AnalysisCodes.Redundant, "redundant rules"),
                _ => (AnalysisCodes.NoProduct, ""),
            };
            foreach (var finding in kind.Take(Findings.Explained))
            {
                yield return AtItsPlace(
                    new Diagnostic(code, Message(finding)) { IsWarning = true }, finding.Subject, formulaPath);
            }

            if (kind.Count() > Findings.Explained)
            {
                var message = FormattableString.Invariant($"There are {kind.Count():N0} {plural} in all. ")
                    + "The report and 'cnfprep analyze' list them.";
                yield return new Diagnostic(code, message) { IsWarning = true, File = formulaPath };
            }
        }
    }

    // One line, since a build repeats the place and the code on each line of a message.
    private static string Message(ModelFinding finding)
    {
        var subject = RuleText.Shown(finding.Subject with { File = null });
        var reasons = string.Join(
            "; ", finding.Reasons!.Take(RulesShown).Select(line => RuleText.OneLine(line, RuleLength)));
        if (finding.Reasons!.Length > RulesShown)
            reasons += Invariant($"; and {finding.Reasons.Length - RulesShown:N0} more");
        var because = reasons == "" ? "." : $", because of: {reasons}";
        return finding.Kind switch
        {
            FindingKind.Dead => $"{subject} is dead: no product has it{because}",
            FindingKind.FalseOptional =>
                $"{subject} is marked optional, but every product with its parent has it{because}",
            FindingKind.Redundant =>
                $"The rule '{subject}' is redundant: "
                + $"it {(reasons == "" ? "always holds." : $"follows from: {reasons}")}",
            _ => $"There is no product at all{because}",
        };
    }

    // A generator's own file need not lie beside its formula.
    private static Diagnostic AtItsPlace(Diagnostic warning, Rule subject, string formulaPath)
    {
        var path = subject.File is null ? null : Path.Join(Path.GetDirectoryName(formulaPath), subject.File);
        if (File.Exists(path))
            return warning with { File = path, Line = subject.Line, Column = 1 };
        var place = subject.File is null ? "" : FormattableString.Invariant($"{subject.File}({subject.Line}): ");
        return warning with { File = formulaPath, Message = place + warning.Message };
    }
}
