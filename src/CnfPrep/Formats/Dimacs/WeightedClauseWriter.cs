using System.Globalization;
using System.Text;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Formats;

/// <summary>Writes the header and the clauses of a weighted formula, in the format that it came in.</summary>
internal static class WeightedClauseWriter
{
    public static void Write(CnfDocument document, SoftClauses soft, ByteWriter output)
    {
        var top = soft.TotalWeight + 1;
        var count = document.Clauses.Count + soft.Clauses.Count;
        if (soft.HasHeader)
            output.Write(Invariant($"p wcnf {document.VariableCount} {count} {top}\n"));

        var hardMark = Encoding.ASCII.GetBytes(soft.HasHeader ? Invariant($"{top} ") : "h ");
        foreach (var clause in document.Clauses)
            WriteClause(hardMark, clause, output);
        var index = 0;
        foreach (var clause in soft.Clauses)
        {
            var weight = soft.Weights[index++].ToString(CultureInfo.InvariantCulture);
            WriteClause(Encoding.ASCII.GetBytes(weight + ' '), clause, output);
        }
    }

    private static void WriteClause(ReadOnlySpan<byte> weight, ReadOnlySpan<int> clause, ByteWriter output)
    {
        output.Write(weight);
        output.WriteNumbers(clause);
        output.Write("0\n"u8);
    }
}
