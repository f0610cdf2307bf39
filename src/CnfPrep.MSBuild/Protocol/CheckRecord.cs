using System.Globalization;

namespace CnfPrep.MSBuild.Protocol;

internal enum Outcome
{
    Proved,
    Failed,
    Undecided,

    /// <summary>Left to another shard.</summary>
    Elsewhere,

    /// <summary>No check, but a warning about a model.</summary>
    Finding,
}

/// <summary>What came of one check, as the results for CI tell it.</summary>
/// <param name="group">The formula.</param>
/// <param name="name">The check within that.</param>
/// <param name="outcome">What came of it.</param>
/// <param name="message">The same in words.</param>
internal sealed class CheckRecord(string group, string name, Outcome outcome, string message)
{
    public const string FailedCode = "CNF8004";
    public const string UndecidedCode = "CNF8007";
    public const string VacuousCode = "CNF8017";

    public string Group => group;

    public string Name => name;

    public Outcome Outcome => outcome;

    public string Message => message;

    /// <summary>That of its diagnostic, if it has one.</summary>
    public string Code { get; set; } = "";

    public string File { get; set; } = "";

    /// <summary>0 if the whole file is meant.</summary>
    public int Line { get; set; }

    /// <summary>Whether a code is that of a finding of the analysis.</summary>
    public static bool IsFinding(string code) => code.StartsWith("CNF13", StringComparison.Ordinal);

    public static CheckRecord Parse(string text)
    {
        var fields = Fields.Split(text);
        return new CheckRecord(fields[0], fields[1], (Outcome)Number(fields[2]), fields[3])
        {
            Code = fields[4],
            File = fields[5],
            Line = Number(fields[6]),
        };
    }

    public override string ToString() => Fields.Join(Group, Name, Text((int)Outcome), Message, Code, File, Text(Line));

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);
}
