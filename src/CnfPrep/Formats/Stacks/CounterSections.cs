using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>Writes and reads the parts of a stack file that say what is counted.</summary>
internal static class CounterSections
{
    private const int HasIndependent = 1;
    private const int HasShown = 2;
    private const int ListsDiffer = 4;

    public static void WriteProjection(Projection? projection, StackOutput output)
    {
        var lines = (projection?.Independent is null ? 0 : HasIndependent) | (projection?.Shown is null ? 0 : HasShown);
        output.Write(projection?.ListsDiffer == true ? ListsDiffer : lines);
        if (projection is null)
            return;
        output.WriteList(projection.Variables);
        if (projection.ListsDiffer)
            output.WriteList(projection.Independent);
    }

    public static Projection? ReadProjection(ref StackInput input, int maxVariable)
    {
        var lines = input.Read(0, ListsDiffer);
        if (lines == 0)
            return null;
        var first = input.ReadList(1, maxVariable);
        var projection = lines switch
        {
            HasIndependent => new Projection(null, first),
            HasShown => new Projection(first, null),
            ListsDiffer => new Projection(first, input.ReadList(1, maxVariable)),
            _ => new Projection(first, first),
        };
        return projection.Map(variables => variables);
    }

    public static void WriteCounting(CountingLines counting, StackOutput output)
    {
        output.Write(counting.Task ?? "");
        output.Write(counting.Weights.Length);
        foreach (var (literal, weight) in counting.Weights)
        {
            output.WriteNear(literal);
            output.Write(weight);
        }

        output.Write(counting.Multipliers.Length);
        foreach (var multiplier in counting.Multipliers)
            output.Write(multiplier);
    }

    public static CountingLines ReadCounting(ref StackInput input, int maxVariable)
    {
        var task = input.ReadName();
        var weights = new LiteralWeight[input.ReadCount()];
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = new LiteralWeight(input.ReadNear(-maxVariable, maxVariable), input.ReadName());
            input.Require(weights[i].Literal != 0, "a weight has no variable");
        }

        var multipliers = new string[input.ReadCount()];
        for (var i = 0; i < multipliers.Length; i++)
            multipliers[i] = input.ReadName();
        return new CountingLines(task.Length > 0 ? task : null, weights, multipliers);
    }

    public static void WriteQuestion(OriginalQuestion question, StackOutput output)
    {
        WriteProjection(question.Projection, output);
        output.Write(question.Counting is null ? 0 : 1);
        if (question.Counting is not null)
            WriteCounting(question.Counting, output);
        output.Write(question.HasUnreadCounterLines ? 1 : 0);
        output.WriteSet(question.Focus);
    }

    public static OriginalQuestion ReadQuestion(ref StackInput input, int maxVariable) => new(
        ReadProjection(ref input, maxVariable),
        input.Read(0, 1) == 1 ? ReadCounting(ref input, maxVariable) : null,
        HasUnreadCounterLines: input.Read(0, 1) == 1,
        Focus: input.ReadSet(maxVariable));
}
