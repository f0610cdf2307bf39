using System.Globalization;
using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace CnfPrep.MSBuild.Steps;

/// <summary>
/// Puts what happens to steps into the build's log. Text is always passed as an argument, never as a format.
/// </summary>
internal sealed class StepLog(TaskLoggingHelper log)
{
    private readonly List<(CheckRecord Check, bool IsCached)> _checks = [];

    /// <summary>The checks so far, with every error as one that failed, and with the findings.</summary>
    public ITaskItem[] Checks => [.. _checks.Select(entry =>
    {
        var item = SourceItem.ForFile(entry.Check.Group);
        item.SetMetadataValueLiteral(Metadata.Check, entry.Check.ToString());
        item.SetMetadataValueLiteral(Metadata.IsCached, entry.IsCached ? "true" : "false");
        return item;
    })];

    /// <summary>Notes what came of a check, and logs it if it has a code.</summary>
    public void Judge(Step step, CheckRecord check, bool isError = true)
    {
        check.File = check.File.Length > 0 ? check.File : step.Item.SourcePath;
        _checks.Add((check, step.IsDone && !step.HasRun));
        if (check.Code.Length > 0 && isError)
            Error(check.File, check.Code, WithNote(step, check.Message), check.Line);
        else if (check.Code.Length > 0)
            Warning(check.File, check.Code, check.Message);
    }

    public void Note(SourceItem item, Outcome outcome, string code, string message, string? file = null, int line = 0)
    {
        var name = line > 0 ? FormattableString.Invariant($"{code} at line {line}") : code;
        var check = new CheckRecord(item.Label, name, outcome, message)
        {
            Code = code,
            File = file ?? item.SourcePath,
            Line = line,
        };
        _checks.Add((check, false));
    }

    public void Message(Step step, MessageImportance importance, string text) =>
        log.LogMessage(importance, "CnfPrep: {0}: {1}", step.Item.Label, text);

    public void Error(string? file, string code, string message, int line = 0) =>
        log.LogError(null, code, null, file, line, Math.Min(line, 1), 0, 0, "{0}", message);

    public void Warning(string file, string code, string message) =>
        log.LogWarning(null, code, null, file, 0, 0, 0, 0, "{0}", message);

    public void Fail(Step step, string code, string message)
    {
        step.HasFailed = true;
        Error(step.Item.SourcePath, code, WithNote(step, message));
        Note(step.Item, Outcome.Failed, code, message);
    }

    /// <summary>
    /// Does something that may fail for one file, and logs the fault so that the work on other files goes on.
    /// </summary>
    public void Guard(SourceItem? item, Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception) when (exception is BuildException or IOException or UnauthorizedAccessException)
        {
            var code = (exception as BuildException)?.Code ?? BuildCodes.FileFault;
            Error(item?.SourcePath, code, exception.Message);
            if (item is not null)
                Note(item, Outcome.Failed, code, exception.Message);
        }
    }

    public void RepeatWarnings(Step step)
    {
        foreach (var warning in step.Warnings)
        {
            var isInput = step.Inputs.TryGetValue(warning[1], out var path);
            Warning(step, isInput ? path : Paths.Beside(step.Item.SourcePath, warning[1]), warning);
        }
    }

    /// <summary>Takes in a line of the tool's output, and returns false when it is no reply.</summary>
    public bool TryReceive(string line, List<Step> steps)
    {
        var fields = Fields.Split(line);
        if (fields[0] != ReplyLine.Mark)
            return false;
        // The tool's sign of life has nothing after the mark, and a tool that is killed may leave half a line.
        if (fields.Length >= 5)
            Receive(steps[Number(fields[1])], fields[2], [.. fields.Skip(3)]);
        return true;
    }

    private static int Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : 0;

    private static string FromSourceFolder(Step step, string path) =>
        "./" + (Paths.Relative(Paths.Parent(step.Item.SourcePath), Path.GetFullPath(path))
            ?? Path.GetFileName(step.Item.SourcePath));

    private static string WithNote(Step step, string message) =>
        step.ErrorNote is { } note ? $"{message} {note}" : message;

    private void Receive(Step step, string word, string[] fields)
    {
        switch (word)
        {
            case ReplyLine.Error when fields.Length == 5:
                if (!step.HasFailed)
                    Note(step.Item, Outcome.Failed, fields[0], fields[4], fields[1], Number(fields[2]));
                step.HasFailed = true;
                var message = WithNote(step, fields[4]);
                log.LogError(
                    null, fields[0], null, fields[1], Number(fields[2]), Number(fields[3]), 0, 0, "{0}", message);
                break;
            case ReplyLine.PassingWarning when fields.Length == 5:
                Warning(step, fields[1], fields);
                break;
            case ReplyLine.Warning when fields.Length == 5:
                Warning(step, fields[1], fields);
                fields[1] = step.Inputs.FirstOrDefault(input => input.Value == fields[1]).Key
                    ?? FromSourceFolder(step, fields[1]);
                step.Warnings.Add(fields);
                break;
            case ReplyLine.Note when fields.Length == 5:
                Message(step, MessageImportance.High, fields[4]);
                break;
            case ReplyLine.Fact:
                step.Facts[fields[0]] = fields[1];
                break;
            case ReplyLine.Import:
                step.Imports[fields[0]] = fields[1];
                break;
            case ReplyLine.Progress:
                Message(step, MessageImportance.High, $"{fields[0]}, {fields[1]}");
                break;
            case ReplyLine.Done:
                step.IsDone = true;
                step.HasRun = fields[0] == Origin.Ran;
                var note = step.Status == Statuses.Satisfiable ? step.SatisfiableNote : null;
                Message(
                    step,
                    fields[0] == Origin.Ran ? MessageImportance.High : MessageImportance.Normal,
                    fields[1] + note);
                break;
        }
    }

    private void Warning(Step step, string file, string[] fields)
    {
        log.LogWarning(null, fields[0], null, file, Number(fields[2]), Number(fields[3]), 0, 0, "{0}", fields[4]);
        if (CheckRecord.IsFinding(fields[0]))
            Note(step.Item, Outcome.Finding, fields[0], fields[4], file, Number(fields[2]));
    }
}
