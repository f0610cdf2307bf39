using System.Collections.Concurrent;
using System.Globalization;

namespace CnfPrep.Tool.Tests;

internal sealed record CorpusFile(string Name, string Status, bool SolvesQuickly, int Clauses, int LeftByBce, int LeftByCce)
{
    private static readonly ConcurrentDictionary<string, Lazy<string>> Texts = new();

    public int ExitCode => Status == "sat" ? 10 : 20;

    public string Text =>
        Texts.GetOrAdd(
            Name,
            name =>
                new(() => Child.Run(".", [Outside.Program("xz"), "-dc", Outside.Shared($"corpus/{name}.cnf.xz")]).Expect(0).Output)).Value;
}

/// <summary>
/// The public formulas beside the repository. Each test has a case for every file, or one that is skipped when they are missing.
/// </summary>
internal static class Corpus
{
    private const string Missing = "(no corpus)";

    private static readonly string Index = Path.Combine(Outside.RepositoryRoot, "..", "shared", "corpus", "index.tsv");

    /// <summary>The slowest tests keep to the smaller files unless this is set.</summary>
    public static bool IsExhaustive => Environment.GetEnvironmentVariable("CNFPREP_TEST_EXHAUSTIVE") == "true";

    public static TheoryData<string> Names(Func<CorpusFile, bool> wanted) =>
        File.Exists(Index) ? [.. Read(Index).Where(wanted).Select(file => file.Name)] : [Missing];

    public static CorpusFile Find(string name) => Read(Outside.Shared("corpus/index.tsv")).Single(file => file.Name == name);

    private static IEnumerable<CorpusFile> Read(string index) => File.ReadLines(index).Skip(1).Select(line => line.Split('\t')).Select(
        row => new CorpusFile(row[0], row[1], row[2] == "yes", Number(row[4]), Number(row[7]), Number(row[8])));

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
