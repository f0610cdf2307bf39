using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>Turns assignments that satisfy the simplified clauses into checked models of the original, one at a time.</summary>
internal sealed class Reconstructor(Reduction reduction)
{
    private readonly ReconstructionCheck _check = new(reduction);

    /// <summary>From a model in the solver's numbers.</summary>
    public Model Reconstruct(Model solved)
    {
        var variables = reduction.Variables;
        var model = new Model(variables.UserVariables, reduction.Names);
        var isTrue = new bool[2 * variables.Count];
        for (var variable = 0; variable < variables.Count; variable++)
            isTrue[(~Literal.Positive(variable)).Code] = true;

        for (var number = 1; number <= solved.VariableCount; number++)
        {
            if (!solved[number])
                continue;
            var original = reduction.ToOriginal(number);
            if (variables.Contains(original))
            {
                isTrue[variables.ToLiteral(original).Code] = true;
                isTrue[variables.ToLiteral(-original).Code] = false;
            }
            else
            {
                model.MakeTrue(original);
            }
        }

        Reconstruct(isTrue, [.. Enumerable.Range(0, reduction.Stack.Count)], model);
        return model;
    }

    /// <param name="isTrue">The truth of each of the engine's literals. It is used up.</param>
    /// <param name="records">The records that have not been restored, oldest first.</param>
    /// <param name="model">Takes the values. Variables that the engine never saw keep those they have.</param>
    public void Reconstruct(Span<bool> isTrue, ReadOnlySpan<int> records, Model model)
    {
        for (var i = records.Length - 1; i >= 0; i--)
            reduction.Stack[records[i]].Replay(isTrue);

        var variables = reduction.Variables;
        for (var variable = 0; variable < variables.Count; variable++)
        {
            var literal = Literal.Positive(variable);
            if (variables.IsHelper(variable))
                isTrue[literal.Code] = isTrue[(~literal).Code] = true;
            else if (isTrue[literal.Code])
                model.MakeTrue(variables.NumberOf(variable));
        }

        _check.Verify(isTrue);
    }
}
