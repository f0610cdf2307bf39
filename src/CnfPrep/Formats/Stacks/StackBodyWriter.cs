using System.Buffers.Binary;
using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Formats;

[Flags]
internal enum StackFlags
{
    None = 0,
    Renumbered = 1,
    Extended = 2,

    Counting = 4,
    KnownModel = 8,
    OpenMiter = 16,
    Rules = 32,
    KeepsCount = 64,

    Question = 128,
    Tree = 256,
    RuleDetails = 512,
    SoftClauses = 1024,

    OfVersion1 = Renumbered | Extended,
    OfVersion2 = OfVersion1 | Counting | KnownModel | OpenMiter | Rules | KeepsCount,
    OfVersion3 = OfVersion2 | Question | Tree | RuleDetails | SoftClauses,
}

/// <summary>Writes the sections of a stack file, in the order that <see cref="StackBodyReader"/> expects.</summary>
internal static class StackBodyWriter
{
    public static StackFlags FlagsOf(Reduction reduction) =>
        (reduction.Renumbering is null ? StackFlags.None : StackFlags.Renumbered)
        | (reduction.IsExtended ? StackFlags.Extended : StackFlags.None)
        | (reduction.Counting is null ? StackFlags.None : StackFlags.Counting)
        | (reduction.Hints.Model is null ? StackFlags.None : StackFlags.KnownModel)
        | (reduction.Hints.IsOpenMiter ? StackFlags.OpenMiter : StackFlags.None)
        | (reduction.Rulebook is null ? StackFlags.None : StackFlags.Rules)
        | (reduction.Names.Tree is null ? StackFlags.None : StackFlags.Tree)
        | (RuleDetailSection.IsNeeded(reduction.Rulebook) ? StackFlags.RuleDetails : StackFlags.None)
        | (reduction.Soft is null ? StackFlags.None : StackFlags.SoftClauses)
        | (reduction.KeepsCount ? StackFlags.KeepsCount : StackFlags.None)
        | (reduction.Question.IsImpliedBy(reduction) ? StackFlags.None : StackFlags.Question);

    public static void Write(Reduction reduction, StackOutput output)
    {
        var flags = FlagsOf(reduction);
        output.Write((int)flags);
        WriteOriginal(reduction, output);
        WriteVariables(reduction.Variables, output);
        if (reduction.Renumbering is not null)
            output.WriteList(reduction.Renumbering);
        output.WriteSet(reduction.Frozen);
        WriteNames(reduction.Names, output);
        CounterSections.WriteProjection(reduction.Projection, output);
        if (reduction.Counting is not null)
            CounterSections.WriteCounting(reduction.Counting, output);
        if (flags.HasFlag(StackFlags.Question))
            CounterSections.WriteQuestion(reduction.Question, output);
        if (reduction.Hints.Model is not null)
            output.WriteList(reduction.Hints.Model);
        WriteRecords(reduction.Stack, output);
        WriteClauses(reduction.Clauses, output);
        if (reduction.Rulebook is not null)
            RulebookSection.Write(reduction.Rulebook, output);
        if (reduction.Names.Tree is { } tree)
            TreeSection.Write(tree, output);
        if (flags.HasFlag(StackFlags.RuleDetails))
            RuleDetailSection.Write(reduction.Rulebook!, output);
        if (reduction.Soft is not null)
            SoftClauseSection.Write(reduction, output);
    }

    private static void WriteOriginal(Reduction reduction, StackOutput output)
    {
        Span<byte> hash = stackalloc byte[16];
        BinaryPrimitives.WriteUInt64LittleEndian(hash, reduction.OriginalHash.Low);
        BinaryPrimitives.WriteUInt64LittleEndian(hash[sizeof(ulong)..], reduction.OriginalHash.High);
        output.WriteBytes(hash);
        output.Write(reduction.OriginalSize.Variables);
        output.Write(reduction.OriginalSize.Clauses);
        output.Write(int.CreateSaturating(reduction.OriginalSize.Literals));
    }

    private static void WriteVariables(VariableMap variables, StackOutput output)
    {
        output.Write(variables.UserVariables);
        output.Write(variables.Count);
        for (var variable = 0; variable < variables.Count; variable++)
            output.WriteNear(variables.NumberOf(variable));
    }

    private static void WriteNames(NameTable names, StackOutput output)
    {
        output.Write(names.Variables.Count);
        foreach (var name in names.Variables)
        {
            output.WriteNear(name.Variable);
            output.Write(name.IsHelper ? 1 : 0);
            output.Write(name.Name);
        }

        output.Write(names.Words.Count);
        foreach (var word in names.Words)
        {
            output.Write(word.Name);
            output.WriteList(word.Bits);
        }
    }

    private static void WriteRecords(RecordStack stack, StackOutput output)
    {
        output.Write(stack.Count);
        for (var index = 0; index < stack.Count; index++)
        {
            var record = stack[index];
            var extension = record.Extension;
            output.Write((extension.Length << StackRecord.KindBits) | (int)record.Kind);
            foreach (var literal in extension)
                output.WriteNear(literal.Code);

            if (record.Kind == RecordKind.SetBlocked)
            {
                output.Write(record.BlockingSet.Length);
            }
            else if (record.Kind == RecordKind.Covered)
            {
                output.Write(record.Clause.Length);
                output.Write(record.Steps.Length);
                foreach (var step in record.Steps)
                {
                    output.Write(step.PrefixLength);
                    output.Write(step.Pivot);
                }
            }
        }
    }

    public static void WriteClauses(ClauseList clauses, StackOutput output)
    {
        output.Write(clauses.Count);
        foreach (var clause in clauses)
        {
            output.Write(clause.Length);
            foreach (var literal in clause)
                output.WriteNear(Literal.OfDimacs(literal).Code);
        }
    }
}
