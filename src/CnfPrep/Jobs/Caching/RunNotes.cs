using System.Text;
using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Questions;

namespace CnfPrep.Jobs;

/// <summary>
/// What a preprocessing run has to tell beside its files, kept so that a store hit can tell it again. It holds no full
/// path.
/// </summary>
internal sealed record RunNotes(SolveStatus Status, Statistics Statistics, IReadOnlyList<Diagnostic> Warnings)
{
    /// <summary>Null unless an analysis was asked for.</summary>
    public ModelFinding[]? Findings { get; init; }

    public static RunNotes Read(Stream stream, string file)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        var status = (SolveStatus)reader.ReadByte();
        var before = ReadSize(reader);
        var after = ReadSize(reader);
        var time = new TimeSpan(reader.ReadInt64());
        var passes = new Pass[reader.ReadInt32()];
        for (var i = 0; i < passes.Length; i++)
        {
            passes[i] = new Pass(
                reader.ReadString(), ReadSize(reader), ReadSize(reader),
                reader.ReadInt64(), new TimeSpan(reader.ReadInt64()));
        }

        var warnings = new Diagnostic[reader.ReadInt32()];
        for (var i = 0; i < warnings.Length; i++)
        {
            warnings[i] = new Diagnostic(reader.ReadString(), reader.ReadString())
            {
                IsWarning = true,
                File = reader.ReadString() is [_, ..] import ? Path.Join(Path.GetDirectoryName(file), import) : file,
                Line = reader.ReadInt64(),
                Column = reader.ReadInt64(),
            };
        }

        var findings = ReadList(reader, ReadFinding);
        return new RunNotes(status, new Statistics(before, after, passes, time), warnings) { Findings = findings };
    }

    public void Write(Stream stream, string file)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write((byte)Status);
        WriteSize(writer, Statistics.Before);
        WriteSize(writer, Statistics.After);
        writer.Write(Statistics.Time.Ticks);
        writer.Write(Statistics.Passes.Count);
        foreach (var pass in Statistics.Passes)
        {
            writer.Write(pass.Technique);
            WriteSize(writer, pass.After);
            WriteSize(writer, pass.Removed);
            writer.Write(pass.Steps);
            writer.Write(pass.Time.Ticks);
        }

        writer.Write(Warnings.Count);
        foreach (var warning in Warnings)
        {
            writer.Write(warning.Code);
            writer.Write(warning.Message);
            var folder = Path.GetDirectoryName(file) is [_, ..] parent ? parent : ".";
            writer.Write(
                warning.File is null || warning.File == file ? "" : Path.GetRelativePath(folder, warning.File));
            writer.Write(warning.Line);
            writer.Write(warning.Column);
        }

        WriteList(writer, Findings, finding => WriteFinding(writer, finding));
        bytes.WriteTo(stream);
    }

    private static ModelFinding ReadFinding(BinaryReader reader) => new(
        (FindingKind)reader.ReadByte(),
        new Rule(reader.ReadString(), reader.ReadString() is [_, ..] file ? file : null, reader.ReadInt32()),
        ReadList(reader, _ => reader.ReadString()));

    private static void WriteFinding(BinaryWriter writer, ModelFinding finding)
    {
        writer.Write((byte)finding.Kind);
        writer.Write(finding.Subject.Text);
        writer.Write(finding.Subject.File ?? "");
        writer.Write(finding.Subject.Line);
        WriteList(writer, finding.Reasons, writer.Write);
    }

    private static T[]? ReadList<T>(BinaryReader reader, Func<BinaryReader, T> read)
    {
        var count = reader.ReadInt32();
        return count >= 0 ? [.. Enumerable.Range(0, count).Select(_ => read(reader))] : null;
    }

    private static void WriteList<T>(BinaryWriter writer, T[]? items, Action<T> write)
    {
        writer.Write(items?.Length ?? -1);
        foreach (var item in items ?? [])
            write(item);
    }

    private static FormulaSize ReadSize(BinaryReader reader) =>
        new(reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt64());

    private static void WriteSize(BinaryWriter writer, FormulaSize size)
    {
        writer.Write(size.Variables);
        writer.Write(size.Clauses);
        writer.Write(size.Literals);
    }
}
