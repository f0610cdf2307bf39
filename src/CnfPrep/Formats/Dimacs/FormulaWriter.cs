using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// Writes DIMACS CNF, with names, rules and counters' lines where their readers expect them, and no other comment.
/// </summary>
internal static class FormulaWriter
{
    public static void Write(CnfDocument document, Stream stream)
    {
        var output = new ByteWriter(
            stream, (8L * document.Clauses.Numbers.Length) + (32L * document.Names.MaxVariable));
        if (document.Soft is { HasHeader: false })
            output.Write(WeightedClauseReader.Mark);
        if (document.Counting?.Task is { } task)
            output.Write($"c t {task}\n");
        foreach (var name in document.Names.Variables)
        {
            output.Write("c "u8);
            output.WriteNumber(name.Variable);
            output.Write(name.IsHelper ? "$ "u8 : " "u8);
            output.Write(NameLines.Encode(name.Name));
            output.Write((byte)'\n');
        }

        if (document.Soft is { } soft)
            WeightedClauseWriter.Write(document, soft, output);
        else
            WritePlain(document, output);
        foreach (var word in document.Names.Words)
            WriteWord(output, word);
        output.Flush();
    }

    private static void WritePlain(CnfDocument document, ByteWriter output)
    {
        // Sat4j refuses any comment after the header, and the counters that read "c p show" want the header first.
        WriteProjection(output, document.Projection?.Independent, "c ind "u8);
        output.Write("p cnf "u8);
        output.WriteNumber(document.VariableCount);
        output.Write((byte)' ');
        output.WriteNumber(document.Clauses.Count);
        output.Write((byte)'\n');
        WriteProjection(output, document.Projection?.Shown, "c p show "u8);
        if (document.Counting is { } counting)
            WriteFactors(output, counting);

        if (document.Rules is { } rules)
            WriteByRule(output, document.Clauses, rules);
        else
            output.WriteNumbers(document.Clauses.Numbers);
    }

    private static void WriteByRule(ByteWriter output, ClauseList clauses, RuleTable rules)
    {
        var rest = clauses.Numbers;
        var written = 0;
        foreach (var (rule, first, end, _) in rules.Spans)
        {
            if (first > written)
                WriteClauses(output, rule: null, first - written, ref rest);
            WriteClauses(output, rule, end - first, ref rest);
            written = end;
        }

        if (clauses.Count > written)
            WriteClauses(output, rule: null, clauses.Count - written, ref rest);
    }

    private static void WriteClauses(ByteWriter output, Rule? rule, int count, ref ReadOnlySpan<int> numbers)
    {
        output.Write("c rule:"u8);
        if (rule is not null)
        {
            output.Write((byte)' ');
            output.Write(rule.ToString());
        }

        output.Write((byte)'\n');
        var length = 0;
        for (; count > 0; length++)
            count -= numbers[length] == 0 ? 1 : 0;
        output.WriteNumbers(numbers[..length]);
        numbers = numbers[length..];
    }

    private static void WriteProjection(ByteWriter output, int[]? variables, ReadOnlySpan<byte> prefix)
    {
        if (variables is null)
            return;

        // One line, since counters refuse or forget all but one. An empty one too: without it they project onto every
        // variable.
        output.Write(prefix);
        output.WriteNumbers(variables);
        output.Write("0\n"u8);
    }

    private static void WriteFactors(ByteWriter output, CountingLines counting)
    {
        foreach (var (literal, weight) in counting.Weights)
        {
            output.Write("c p weight "u8);
            output.WriteNumber(literal);
            output.Write($" {weight}\n");
        }

        foreach (var multiplier in counting.Multipliers)
            output.Write($"c MUST MULTIPLY BY {multiplier}\n");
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
