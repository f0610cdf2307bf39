using System.Text;
using CnfPrep.Foundation;

namespace CnfPrep.Tests.Dimacs;

/// <summary>Files written on one line, with " / " for a line break.</summary>
internal static class Texts
{
    public static string Lines(string text) => text.Replace(" / ", "\n", StringComparison.Ordinal);

    public static Formula Read(string text) => Read(Encoding.UTF8.GetBytes(Lines(text)));

    public static Formula Read(byte[] bytes) => Formula.Load(new MemoryStream(bytes), "x.cnf");

    public static Formula ReadFromPipe(byte[] bytes, int chunk = 1) => Formula.Load(new Pipe(bytes, chunk), "x.cnf");

    public static string Show(IEnumerable<int[]> clauses) =>
        string.Join(' ', clauses.SelectMany(clause => clause.Append(0)).Select(literal => FormattableString.Invariant($"{literal}")));

    public static string Saved(Formula formula) => Written(formula.Save);

    public static string Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    public static Diagnostic Fault(Func<object> action) => Assert.Throws<CnfException>(action).Diagnostic;

    /// <summary>A stream that cannot seek and gives only a few bytes at a time.</summary>
    public sealed class Pipe(ReadOnlyMemory<byte> bytes, int chunk) : ForwardStream
    {
        private ReadOnlyMemory<byte> _rest = bytes;

        public override int Read(Span<byte> buffer) => Transfer(ref _rest, buffer[..Math.Min(chunk, buffer.Length)]);
    }
}
