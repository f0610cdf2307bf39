using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.MSBuild.Steps;

/// <summary>
/// A receipt lies beside a step's outputs and records what they were made from, their hashes, and what the run had to
/// say. It holds no full path and no time, so it stays true when files are touched or the checkout moves.
/// </summary>
internal sealed class Receipts(FileHashes hashes, string toolIdentity)
{
    private const string Cause = "cause";
    private const string Output = "output";
    private const string End = "end";

    /// <summary>The files that a formula imported when a step last ran on it.</summary>
    public static IEnumerable<string> ImportsIn(string receiptPath, string formulaPath) =>
        (File.Exists(receiptPath) ? ReadLines(receiptPath) : [])
            .Where(line => line[0] == ReplyLine.Import && IsWellFormed(line))
            .Select(line => Paths.Beside(formulaPath, line[1]));

    /// <summary>Why a step has to run; or null, after giving it the outcome that its receipt holds.</summary>
    public string? Assess(Step step)
    {
        if (!File.Exists(step.ReceiptPath))
            return "it has no finished run on record";
        var lines = ReadLines(step.ReceiptPath);
        if (lines.Length == 0 || lines[lines.Length - 1][0] != End || !lines.All(IsWellFormed))
            return "its receipt is damaged";

        var recorded = lines.Where(line => line[0] == Cause).ToLookup(line => line[1], line => line[2]);
        var current = CausesOf(step).ToLookup(cause => cause.Key, cause => cause.Value);
        if (current.Concat(recorded)
            .FirstOrDefault(cause => !recorded[cause.Key].SequenceEqual(current[cause.Key])) is { } changed)
        {
            return $"{changed.Key} changed";
        }

        var imports = lines.Where(line => line[0] == ReplyLine.Import);
        if (imports.FirstOrDefault(
            line => hashes[Paths.Beside(step.Item.SourcePath, line[1])] != line[2]) is { } import)
        {
            return $"the import {import[1]} changed";
        }

        var outputs = lines.Where(line => line[0] == Output).ToList();
        if (outputs.Find(
            line => !step.Outputs.TryGetValue(line[1], out var path) || hashes[path] != line[2]) is { } altered)
        {
            return $"the {altered[1]} is missing or was altered";
        }

        step.Written.AddRange(outputs.Select(line => line[1]));
        step.Warnings.AddRange(
            lines.Where(line => line[0] == ReplyLine.Warning).Select(line => line.Skip(1).ToArray()));
        foreach (var line in lines.Where(line => line[0] == ReplyLine.Fact))
            step.Facts[line[1]] = line[2];
        step.IsDone = true;
        return null;
    }

    public void Write(Step step)
    {
        var lines = CausesOf(step).Select(cause => new[] { Cause, cause.Key, cause.Value }).ToList();
        foreach (var import in step.Imports)
            lines.Add([ReplyLine.Import, import.Key, import.Value]);
        foreach (var role in step.Written)
            lines.Add([Output, role, hashes[step.Outputs[role]] ?? ""]);
        foreach (var warning in step.Warnings)
            lines.Add([ReplyLine.Warning, .. warning]);
        foreach (var fact in step.Facts)
            lines.Add([ReplyLine.Fact, fact.Key, fact.Value]);
        lines.Add([End]);
        File.WriteAllLines(step.ReceiptPath, lines.Select(Fields.Join), Fields.Utf8);
    }

    private static string[][] ReadLines(string path) =>
        Array.ConvertAll(File.ReadAllLines(path, Fields.Utf8), Fields.Split);

    private static bool IsWellFormed(string[] line) => line.Length == line[0] switch
    {
        Cause or Output or ReplyLine.Import or ReplyLine.Fact => 3,
        ReplyLine.Warning => 6,
        End => 1,
        _ => 0,
    };

    private IEnumerable<KeyValuePair<string, string>> CausesOf(Step step) =>
        Causes.Of(toolIdentity, step.JobLines(hashes));
}
