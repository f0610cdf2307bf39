using System.Globalization;
using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Options;

namespace CnfPrep.Tool.Jobs;

/// <summary>
/// One step of a job. <paramref name="Source"/> is the user's file, to which errors with no file belong.
/// </summary>
internal sealed record JobStep(int Index, string Kind, string Source)
{
    public List<string[]> Lines { get; } = [];

    public OptionReader Settings => new(Text);

    public OptionText Text(Setting setting) =>
        new(setting, [.. Find(JobLine.Setting, setting).Select(line => line[2])]);

    public InputFile? Input(string role)
    {
        if (Find(JobLine.Input, role).FirstOrDefault() is not [_, _, var path, var hash])
            return null;
        return role switch
        {
            Role.Formula => new InputFile(path, hash)
            {
                Attributes = Input(Role.Attributes),
                Circuit = Settings.Circuit(Input(Role.Map), Input(Role.Reference), Input(Role.ReferenceMap)),
                Assumed = Text(Setting.AssumesInFormula).Flag() ? Settings.Assumptions : [],
            },
            Role.Baseline => new InputFile(path, hash) { Attributes = Input(Role.BaselineAttributes) },
            _ => new InputFile(path, hash),
        };
    }

    public IEnumerable<string> Outputs => Lines.Where(line => line[0] == JobLine.Output).Select(line => line[2]);

    public string? Output(string role) => Find(JobLine.Output, role).FirstOrDefault()?[2];

    public PreprocessRequest Request() =>
        Settings.Request(Input(Role.Formula) ?? throw Job.Mismatch(), Settings.Engine(Input(Role.FreezeFile)));

    // The facts that a step stores are this assembly's wording, so its identity counts beside the engine's.
    public StoreKey Key(params IEnumerable<string> furtherCauses) => StoreKey.Of(
    [
        Kind,
        .. furtherCauses,
        .. Causes.Of(SourceIdentity.Of(typeof(JobStep).Assembly), Lines).Select(
            cause => Fields.Join(cause.Key, cause.Value)),
    ]);

    private IEnumerable<string[]> Find(string word, string name) =>
        Lines.Where(line => line[0] == word && line[1] == name);
}

/// <summary>What came of a step: a line for the log, and pairs of a <see cref="Fact"/> and its value.</summary>
internal sealed record StepOutcome(bool CameFromStore, string Line, string[][] Facts);

/// <summary>What a build task asks of one run of the tool.</summary>
internal sealed record Job(int BuildProcess, int Threads, string StoreFolder, string StoreLimit, List<JobStep> Steps)
{
    public static Job Read(string? path)
    {
        var lines = new InputFile(path ?? throw Mismatch()).Read(ReadLines);
        if (lines is not [[JobLine.Header, JobLine.Version, var process, var threads, var store, var limit], ..])
            throw Mismatch();

        var steps = new List<JobStep>();
        foreach (var line in lines.Skip(1))
        {
            if (line is [JobLine.Step, var kind, var source])
                steps.Add(new JobStep(steps.Count, kind, source));
            else if (steps.Count > 0 && line is [JobLine.Setting or JobLine.Output, _, _] or [JobLine.Input, _, _, _])
                steps[^1].Lines.Add(line);
            else
                throw Mismatch();
        }

        return new Job(
            int.Parse(process, CultureInfo.InvariantCulture),
            int.Parse(threads, CultureInfo.InvariantCulture), store, limit, steps);
    }

    public static CnfException Mismatch() =>
        new(
            UsageCodes.Syntax,
            "This command serves the CnfPrep.MSBuild tasks of the same version. Check CnfPrepToolPath.");

    private static List<string[]> ReadLines(Stream stream)
    {
        using var reader = new StreamReader(stream, Fields.Utf8, leaveOpen: true);
        var lines = new List<string[]>();
        while (reader.ReadLine() is { } line)
            lines.Add(Fields.Split(line));
        return lines;
    }
}
