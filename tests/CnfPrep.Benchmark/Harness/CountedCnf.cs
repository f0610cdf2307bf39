using System.Buffers.Text;
using System.Globalization;
using CnfPrep.Formulas;

namespace CnfPrep.Benchmark.Harness;

/// <summary>The benchmark's own view of a DIMACS file, so that no count rests on the code that it measures.</summary>
internal sealed class CountedCnf(List<int[]> clauses)
{
    public List<int[]> Clauses => clauses;

    public int MaxVariable => clauses.Select(clause => clause.Length == 0 ? 0 : clause.Max(Math.Abs)).DefaultIfEmpty().Max();

    public FormulaSize Size
    {
        get
        {
            var used = new bool[MaxVariable + 1];
            foreach (var literal in clauses.SelectMany(clause => clause))
                used[Math.Abs(literal)] = true;
            return new FormulaSize(used.Count(true), clauses.Count, clauses.Sum(clause => (long)clause.Length));
        }
    }

    public static CountedCnf Read(string path)
    {
        ReadOnlySpan<byte> text = File.ReadAllBytes(path);
        var clauses = new List<int[]>();
        var clause = new List<int>();
        while ((text = text.TrimStart(" \t\r\n"u8)) is [not (byte)'%', ..])
        {
            if (text[0] is (byte)'c' or (byte)'p')
            {
                text = text.IndexOf((byte)'\n') is >= 0 and var end ? text[end..] : [];
                continue;
            }

            if (!Utf8Parser.TryParse(text, out int literal, out var length))
                throw new BenchmarkException($"{path} is not plain DIMACS.");
            text = text[length..];
            if (literal != 0)
            {
                clause.Add(literal);
            }
            else
            {
                clauses.Add([.. clause]);
                clause.Clear();
            }
        }

        return new CountedCnf(clauses);
    }

    public static void Write(string path, int variables, int count, IEnumerable<int[]> clauses)
    {
        using var writer = new StreamWriter(path);
        writer.Write($"p cnf {variables} {count}\n");
        foreach (var clause in clauses)
        {
            foreach (var literal in clause)
                writer.Write(literal.ToString(CultureInfo.InvariantCulture) + " ");
            writer.Write("0\n");
        }
    }

    /// <summary>Writes the formula with its variables renamed, and its clauses and their literals in another order.</summary>
    public void WriteShuffled(string path, int seed)
    {
        var random = new Random(seed);
        var renamed = Enumerable.Range(1, MaxVariable).ToArray();
        random.Shuffle(renamed);
        var shuffled = clauses.Select(clause => Array.ConvertAll(clause, literal => Math.Sign(literal) * renamed[Math.Abs(literal) - 1]))
            .ToArray();
        random.Shuffle(shuffled);
        foreach (var clause in shuffled)
            random.Shuffle(clause);
        Write(path, renamed.Length, shuffled.Length, shuffled);
    }
}
