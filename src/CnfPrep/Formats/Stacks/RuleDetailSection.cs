using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>Writes and reads what a stack file knows of its rules beyond their texts and clauses.</summary>
internal static class RuleDetailSection
{
    public static bool IsNeeded(Rulebook? rulebook) => rulebook is { Table: var table }
        && (table.Helpers is not null
            || Array.Exists(table.Spans, span => span.Rule is { Features.Count: > 0 } or { IsFormula: true }));

    public static void Write(Rulebook rulebook, StackOutput output)
    {
        var names = new SharedNames();
        foreach (var span in rulebook.Table.Spans)
        {
            output.Write((int)span.Rule.Kind);
            output.Write(span.Rule.IsFormula ? 1 : 0);
            names.Write(span.Rule.Words, output);
            output.Write(span.Rule.Features.Count);
            foreach (var feature in span.Rule.Features)
                names.Write(feature, output);
            output.WriteList(span.Grounds?.Premises ?? []);
            output.Write(span.Grounds?.Totals.Length ?? 0);
            foreach (var total in span.Grounds?.Totals ?? [])
            {
                output.Write(total.Attribute);
                output.Write(total.Root + 1);
                output.Write(total.End);
                output.Write(total.IsHeldDown ? 1 : 0);
            }
        }

        output.Write(rulebook.Table.Helpers is null ? 0 : 1);
        if (rulebook.Table.Helpers is { } helpers)
            Write(helpers, output);
    }

    public static Rulebook Read(ref StackInput input, Rulebook plain, int maxVariable)
    {
        var names = new SharedNames();
        var spans = plain.Table.Spans;
        for (var i = 0; i < spans.Length; i++)
        {
            var kind = (RuleKind)input.Read(0, (int)RuleKind.DefaultLimit);
            var isFormula = input.Read(0, 1) == 1;
            var words = names.Read(ref input);
            var features = new string[input.ReadCount()];
            for (var j = 0; j < features.Length; j++)
                features[j] = names.Read(ref input) ?? "";
            spans[i] = spans[i] with
            {
                Rule = spans[i].Rule with { Kind = kind, IsFormula = isFormula, Words = words, Features = features },
                Grounds = ReadGrounds(ref input, spans.Length, plain.Names.Tree?.Count ?? -1),
            };
        }

        var helpers = input.Read(0, 1) == 1 ? ReadHelpers(ref input, new(plain.Clauses.Count, maxVariable + 1)) : null;
        return plain with { Table = new RuleTable(spans, helpers) };
    }

    private static RuleGrounds? ReadGrounds(ref StackInput input, int spans, int features)
    {
        var premises = input.ReadList(0, spans - 1);
        var totals = input.ReadCount() is > 0 and var count ? new LimitedTotal[count] : [];
        for (var i = 0; i < totals.Length; i++)
        {
            totals[i] = new LimitedTotal(
                input.ReadName(), input.Read(0, features) - 1, input.Read(0, features), input.Read(0, 1) == 1);
        }

        return premises.Length + totals.Length == 0 ? null : new RuleGrounds(premises, totals);
    }

    private static void Write(HelperTable helpers, StackOutput output)
    {
        Write(helpers.Start, output);
        Write(helpers.End, output);
        output.Write(helpers.Sums.Length);
        foreach (var sum in helpers.Sums)
        {
            Write(sum.Start, output);
            output.WriteNear(sum.Output);
            output.WriteList(sum.Literals);
            foreach (var weight in sum.Weights)
                output.WriteLarge(weight);
            output.WriteLarge(sum.Bound);
        }
    }

    private static HelperTable ReadHelpers(ref StackInput input, HelperMark last)
    {
        var start = ReadMark(ref input, new HelperMark(0, 1), last);
        var end = ReadMark(ref input, start, last);
        var sums = new KeptSum[input.ReadCount()];
        for (var i = 0; i < sums.Length; i++)
        {
            var mark = ReadMark(ref input, i == 0 ? start : sums[i - 1].Start, end);
            var output = input.ReadNear(start.Variable, end.Variable - 1);
            var literals = input.ReadList(1 - last.Variable, last.Variable - 1);
            input.Require(
                literals.Length > 0 && literals.All(literal => literal != 0 && Math.Abs(literal) != output),
                "a sum has a wrong literal");
            var weights = new long[literals.Length];
            for (var j = 0; j < weights.Length; j++)
                weights[j] = input.ReadLong(1, KeptSum.MaxTotal / weights.Length);
            sums[i] = new KeptSum(output, literals, weights, input.ReadLong(1, KeptSum.MaxTotal), mark);
        }

        input.Require(sums.DistinctBy(sum => sum.Output).Count() == sums.Length, "two sums have one output");
        return new HelperTable(start, end, sums);
    }

    private static void Write(HelperMark mark, StackOutput output)
    {
        output.Write(mark.Clause);
        output.Write(mark.Variable);
    }

    private static HelperMark ReadMark(ref StackInput input, HelperMark first, HelperMark last) =>
        new(input.Read(first.Clause, last.Clause), input.Read(first.Variable, last.Variable));
}
