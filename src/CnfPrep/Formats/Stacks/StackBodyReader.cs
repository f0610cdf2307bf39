using System.Buffers.Binary;
using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// Reads the sections of a stack file. The engine indexes without checks, so nothing out of range gets past here.
/// </summary>
internal static class StackBodyReader
{
    public static Reduction Read(StackInput input, uint version)
    {
        var flags = (StackFlags)input.Read(0, (int)StackFile.FlagsOfVersion[(int)version - 1]);
        var low = BinaryPrimitives.ReadUInt64LittleEndian(input.ReadBytes(sizeof(ulong)));
        var high = BinaryPrimitives.ReadUInt64LittleEndian(input.ReadBytes(sizeof(ulong)));
        var size = new FormulaSize(
            input.Read(0, int.MaxValue), input.Read(0, int.MaxValue), input.Read(0, int.MaxValue));
        var variables = ReadVariables(ref input);
        var renumbering = flags.HasFlag(StackFlags.Renumbered) ? input.ReadList(0, variables.Count - 1) : null;
        input.Require(
            renumbering is null || renumbering.Distinct().Count() == renumbering.Length,
            "a variable is renumbered twice");
        var last = variables.UserVariables;
        var frozen = input.ReadSet(last);
        var names = ReadNames(ref input, last);
        var projection = CounterSections.ReadProjection(ref input, last);
        var counting = flags.HasFlag(StackFlags.Counting) ? CounterSections.ReadCounting(ref input, last) : null;
        var reduction = new Reduction
        {
            OriginalHash = new FormulaHash(low, high),
            OriginalSize = size,
            IsExtended = flags.HasFlag(StackFlags.Extended),
            KeepsCount = flags.HasFlag(StackFlags.KeepsCount),
            Variables = variables,
            Renumbering = renumbering,
            Frozen = frozen,
            Names = names,
            Projection = projection,
            Counting = counting,
            Question = flags.HasFlag(StackFlags.Question)
                ? CounterSections.ReadQuestion(ref input, last)
                : new OriginalQuestion(projection, counting, HasUnreadCounterLines: false, Focus: frozen),
            Hints = new SearchHints(
                flags.HasFlag(StackFlags.KnownModel) ? input.ReadList(0, variables.Count - 1) : null,
                flags.HasFlag(StackFlags.OpenMiter)),
            Stack = ReadRecords(ref input, variables.Count),
            Clauses = ReadClauses(
                ref input, renumbering?.Length ?? variables.MaxNumber, renumbering is null ? variables : null),
            Rulebook = flags.HasFlag(StackFlags.Rules) ? RulebookSection.Read(ref input, variables, names) : null,
        };
        if (flags.HasFlag(StackFlags.Tree))
            names.Tree = TreeSection.Read(ref input, names, last);
        if (flags.HasFlag(StackFlags.RuleDetails) && reduction.Rulebook is { } plain)
            reduction = reduction with { Rulebook = RuleDetailSection.Read(ref input, plain, last) };
        if (flags.HasFlag(StackFlags.SoftClauses))
            reduction = SoftClauseSection.Read(ref input, reduction);
        input.Require(reduction.Rulebook is not null || names.Tree?.HasValues != true, "its values have no rules");
        input.Require(input.IsAtEnd, "it goes on after the last section");
        input.Require(KeepsWeightedVariables(reduction), "a weight is on a variable that is gone");
        return reduction;
    }

    private static bool KeepsWeightedVariables(Reduction reduction)
    {
        if (reduction is not { Counting: { } counting, Renumbering: { } renumbering })
            return true;
        var kept = renumbering.Select(reduction.Variables.NumberOf).ToHashSet();
        return counting.Weights.All(weight => kept.Contains(Math.Abs(weight.Literal)));
    }

    private static VariableMap ReadVariables(ref StackInput input)
    {
        var variables = new VariableMap(input.Read(0, Limits.MaxVariable));
        for (var left = input.ReadCount(); left > 0; left--)
        {
            var number = input.ReadNear(1, Math.Min(variables.MaxNumber + 1, Limits.MaxVariable));
            input.Require(!variables.Contains(number), "a variable is listed twice");
            variables.Include(number);
        }

        return variables;
    }

    private static NameTable ReadNames(ref StackInput input, int maxVariable)
    {
        var names = new NameTable();
        for (var left = input.ReadCount(); left > 0; left--)
        {
            names.Add(new VariableName(
                input.ReadNear(1, maxVariable), IsHelper: input.Read(0, 1) == 1, Name: input.ReadName()));
        }

        for (var left = input.ReadCount(); left > 0; left--)
        {
            var word = new WordName(input.ReadName(), input.ReadList(WordName.False, WordName.True));
            input.Require(
                word.Literals.All(bit => bit != 0 && Math.Abs(bit) <= maxVariable), "a name has an unknown variable");
            names.Add(word);
        }

        return names;
    }

    private static RecordStack ReadRecords(ref StackInput input, int variableCount)
    {
        var stack = new RecordStack();
        var literals = new FlatList<Literal>();
        var steps = new FlatList<CoveredStep>();
        for (var left = input.ReadCount(); left > 0; left--)
        {
            var header = input.Read(1 << StackRecord.KindBits, int.MaxValue);
            var kind = (RecordKind)(header & ((1 << StackRecord.KindBits) - 1));
            input.Require(kind <= RecordKind.Covered, "a record is of an unknown kind");
            literals.Clear();
            while (literals.Count < header >> StackRecord.KindBits)
                literals.Add(new Literal(input.ReadNear(0, (2 * variableCount) - 1)));

            var leading = kind == RecordKind.Blocked ? 1 : input.Read(1, literals.Count);
            if (kind != RecordKind.Covered)
            {
                stack.PushSetBlocked(literals.Span, leading);
                continue;
            }

            steps.Clear();
            for (var stepsLeft = input.ReadCount(min: 1); stepsLeft > 0; stepsLeft--)
            {
                var prefixLength = input.Read(leading, literals.Count);
                steps.Add(new CoveredStep(input.Read(0, prefixLength - 1), prefixLength));
            }

            stack.PushCovered(literals.Span, leading, steps.Span);
        }

        return stack;
    }

    public static ClauseList ReadClauses(ref StackInput input, int maxVariable, VariableMap? mustBeIn)
    {
        var clauses = new ClauseList();
        var clause = new FlatList<int>();
        var maxCode = (2 * maxVariable) - 1;
        for (var left = input.ReadCount(); left > 0; left--)
        {
            clause.Clear();
            for (var literalsLeft = input.ReadCount(); literalsLeft > 0; literalsLeft--)
            {
                var literal = new Literal(input.ReadNear(0, maxCode));
                input.Require(mustBeIn?.Contains(literal.Variable + 1) != false, "a clause has an unknown variable");
                clause.Add(literal.Signed(literal.Variable + 1));
            }

            clauses.Add(clause.Span);
        }

        return clauses;
    }
}
