using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// Turns assignments that satisfy the simplified clauses into checked models of the original, one at a time.
/// </summary>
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
                StackRecord.MakeTrue(isTrue, variables.ToLiteral(original));
            else
                model.MakeTrue(original);
        }

        new Restorer(reduction.Stack).Replay(isTrue);
        CheckAndFill(isTrue, model);
        return model;
    }

    /// <param name="isTrue">
    /// The truth of each of the engine's literals, once the stack is replayed. It is used up.
    /// </param>
    /// <param name="model">Takes the values. Variables that the engine never saw keep those they have.</param>
    public void CheckAndFill(Span<bool> isTrue, Model model)
    {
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
