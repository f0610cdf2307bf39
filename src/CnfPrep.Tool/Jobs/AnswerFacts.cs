using CnfPrep.Formulas;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.Tool.Jobs;

/// <summary>What a build is told of an answer, as pairs of a <see cref="Fact"/> and its value.</summary>
internal sealed record AnswerFacts(string[][] Lines)
{
    private const string InWords = "description";
    private const string Refuted = "has refutation";
    private const int RulesShown = 40;

    public string Description => ValueOf(InWords);

    public bool HasModel => ValueOf(Fact.Status) == nameof(SolveStatus.Satisfiable);

    public bool HasRefutation => ValueOf(Refuted) == bool.TrueString;

    /// <summary>Whether another run would get no further.</summary>
    public bool IsFinal => ValueOf(Fact.Status) != nameof(SolveStatus.Unknown) && ValueOf(Fact.CutShort) == "";

    public static AnswerFacts Of(AnswerSummary summary, string? cutShort, string? vacuity, IReadOnlyList<WordList> show)
    {
        var reasons = ConflictWording.Lines(summary.Explained?.Value, RulesShown).Concat(summary.Repairs);
        var goals = summary.Cost is { } cost ? [cost] : summary.Goals;
        var example = summary.FirstModel is { } model ? ModelWording.Of(model, summary.Original?.Document, show) : "";
        return new(
        [
            [Fact.Status, summary.Status.ToString()],
            [Fact.Evidence, summary.Evidence.ToString()],
            [Fact.Example, example],
            [Fact.Reasons, string.Join('\n', reasons)],
            [Fact.Total, goals is [var first, ..] ? Choice.WordFor(first.Total) : ""],
            [Fact.Optimal, goals.Count == 0 ? "" : goals[^1].IsProved ? "true" : "false"],
            [Fact.Vacuity, vacuity ?? ""],
            [Fact.CutShort, cutShort ?? ""],
            [Refuted, $"{summary is { Status: SolveStatus.Unsatisfiable, Evidence: Evidence.Checked }}"],
            [InWords, summary.Description],
        ]);
    }

    public static AnswerFacts Of(DesignAnswer answer, TraceWording wording)
    {
        var own = answer.Verdicts.Select(verdict => Fields.Join(
            verdict.Property.Name,
            verdict.Status.ToString(),
            answer.Describe(verdict),
            string.Join('\n', verdict.Failure is null ? [] : wording.Lines(verdict.Failure))));
        var others = answer.Elsewhere.Select(property => Fields.Join(property.Name, "", "", ""));
        var isChecked = answer.IsChecked || answer.Status == SolveStatus.Satisfiable;
        return new(
        [
            [Fact.Status, answer.Status.ToString()],
            [Fact.Evidence, isChecked ? EvidenceWord.Checked : EvidenceWord.SolversWord],
            [Fact.Properties, string.Join('\n', own.Concat(others))],
            [Fact.Vacuity, answer.Vacuity ?? ""],
            [Fact.CutShort, answer.StopReason ?? ""],
            [Refuted, $"{answer.HasRefutation}"],
            [InWords, answer.Verdicts is [] ? "its properties are left to other shards" : answer.Description],
        ]);
    }

    public static AnswerFacts Read(MemoryStream text) =>
        new(Array.ConvertAll(Fields.Utf8.GetString(text.ToArray()).Split('\n'), Fields.Split));

    public void Write(Stream stream) =>
        stream.Write(Fields.Utf8.GetBytes(string.Join('\n', Lines.Select(Fields.Join))));

    private string ValueOf(string fact) => Lines.First(line => line[0] == fact)[1];
}
