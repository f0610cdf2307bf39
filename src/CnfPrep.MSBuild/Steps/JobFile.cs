using System.Diagnostics;
using System.Globalization;
using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.MSBuild.Steps;

/// <summary>The file that tells one run of the tool all its steps.</summary>
internal static class JobFile
{
    // The tool names its unfinished outputs like this too.
    private const string TemporaryPattern = ".cnfprep-*.tmp";

    public static string NewPath(Step first) =>
        Path.Combine(Path.GetDirectoryName(first.ReceiptPath), TemporaryPattern.Replace("*", Path.GetRandomFileName()));

    /// <summary>Makes the steps' folders, and clears them of old outputs and of what a killed run left.</summary>
    public static void PrepareFolders(List<Step> steps)
    {
        foreach (var folder in steps.Select(step => Path.GetDirectoryName(step.ReceiptPath)).Distinct())
        {
            foreach (var file in Directory.CreateDirectory(folder).GetFiles(TemporaryPattern))
                DeleteUnlessInUse(file);
        }

        foreach (var step in steps)
            step.DeleteOutputs();
    }

    /// <summary>
    /// Writes the job. It stays open, so that no other build takes it for abandoned, and goes when it is closed.
    /// </summary>
    public static IDisposable Write(
        string path, List<Step> steps, FileHashes hashes, int threads, string storeFolder, string storeLimit)
    {
        using var process = Process.GetCurrentProcess();
        var file =
            new FileStream(
                path,
                FileMode.CreateNew,
                FileAccess.Write,
                FileShare.Read | FileShare.Delete,
                1,
                FileOptions.DeleteOnClose);
        var writer = new StreamWriter(file, Fields.Utf8);
        writer.WriteLine(
            Fields.Join(JobLine.Header, JobLine.Version, Text(process.Id), Text(threads), storeFolder, storeLimit));
        foreach (var step in steps)
        {
            writer.WriteLine(Fields.Join(JobLine.Step, step.Kind, step.Item.SourcePath));
            foreach (var line in step.JobLines(hashes))
                writer.WriteLine(Fields.Join(line));
        }

        writer.Flush();
        return writer;
    }

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static void DeleteUnlessInUse(FileInfo file)
    {
        try
        {
            new FileStream(file.FullName, FileMode.Open, FileAccess.Read, FileShare.None, 1, FileOptions.DeleteOnClose)
                .Dispose();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // Another build that shares the folder is still writing it.
        }
    }
}
