using CnfPrep.Formulas;

namespace CnfPrep.Dimacs;

/// <summary>Writes DIMACS CNF, with each kind of name where its producers put it and no other comment.</summary>
internal static class FormulaWriter
{
    private const int ProjectedPerLine = 10;

    public static void Write(CnfDocument document, Stream stream)
    {
        var output = new ByteWriter(stream, (8L * document.Clauses.Numbers.Length) + (32L * document.Names.MaxVariable));
        foreach (var name in document.Names.Variables)
        {
            output.Write("c "u8);
            output.WriteNumber(name.Variable);
            output.Write(name.IsHelper ? "$ "u8 : " "u8);
            output.Write(name.Name);
            output.Write((byte)'\n');
        }

        // Sat4j refuses any comment after the header, and the counters that read "c p show" want the header first.
        WriteProjection(output, document.Projection, ProjectionSyntax.Ind, "c ind "u8);
        output.Write("p cnf "u8);
        output.WriteNumber(document.VariableCount);
        output.Write((byte)' ');
        output.WriteNumber(document.Clauses.Count);
        output.Write((byte)'\n');
        WriteProjection(output, document.Projection, ProjectionSyntax.Show, "c p show "u8);

        output.WriteNumbers(document.Clauses.Numbers);
        foreach (var word in document.Names.Words)
            WriteWord(output, word);
        output.Flush();
    }

    private static void WriteProjection(ByteWriter output, Projection? projection, ProjectionSyntax syntax, ReadOnlySpan<byte> prefix)
    {
        if (projection is null || (projection.Syntax & syntax) == 0)
            return;

        // An empty projection still gets its line: without one, counters project onto every variable.
        ReadOnlySpan<int> variables = projection.Variables;
        do
        {
            var line = variables[..Math.Min(variables.Length, ProjectedPerLine)];
            output.Write(prefix);
            output.WriteNumbers(line);
            output.Write("0\n"u8);
            variables = variables[line.Length..];
        }
        while (!variables.IsEmpty);
    }

    private static void WriteWord(ByteWriter output, WordName word)
    {
        output.Write("c "u8);
        output.Write(word.Name);
        foreach (var bit in word.Bits)
        {
            output.Write((byte)' ');
            if (WordName.IsConstant(bit))
                output.Write(bit == WordName.True ? "TRUE"u8 : "FALSE"u8);
            else
                output.WriteNumber(bit);
        }

        output.Write((byte)'\n');
    }
}
