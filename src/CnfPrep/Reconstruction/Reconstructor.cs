using CnfPrep.Formulas;

namespace CnfPrep.Reconstruction;

/// <summary>Turns an assignment that satisfies the simplified clauses into a checked model of the original.</summary>
internal static class Reconstructor
{
    /// <summary>From a model in the solver's numbers.</summary>
    public static Model Reconstruct(Reduction reduction, Model solved)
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
                (isTrue[variables.ToLiteral(original).Code], isTrue[variables.ToLiteral(-original).Code]) = (true, false);
            else
                model.MakeTrue(original);
        }

        Reconstruct(reduction, isTrue, restored: null, model);
        return model;
    }

    /// <param name="reduction">What preprocessing left.</param>
    /// <param name="isTrue">The truth of each of the engine's literals. It is repaired in place.</param>
    /// <param name="restored">Records whose clauses the solver was given, and whose steps must not run.</param>
    /// <param name="model">Takes the values. Variables that the engine never saw keep those they have.</param>
    public static void Reconstruct(Reduction reduction, Span<bool> isTrue, BitSet? restored, Model model)
    {
        var (stack, variables) = (reduction.Stack, reduction.Variables);
        for (var index = stack.Count - 1; index >= 0; index--)
        {
            if (restored is null || !restored[index])
                stack[index].Replay(isTrue);
        }

        Check(reduction, isTrue);
        for (var variable = 0; variable < variables.Count; variable++)
        {
            if (!variables.IsHelper(variable))
                model.MakeTrue(variables.ToDimacs(Literal.Of(variable, !isTrue[Literal.Positive(variable).Code])));
        }
    }

    // The original implies every clause that was ever in the formula, except those that mention a helper.
    private static void Check(Reduction reduction, ReadOnlySpan<bool> isTrue)
    {
        var variables = reduction.Variables;
        var excuses = isTrue.ToArray();
        for (var variable = 0; variable < variables.Count; variable++)
        {
            if (variables.IsHelper(variable))
                excuses.AsSpan(Literal.Positive(variable).Code, 2).Fill(true);
        }

        var allHold = true;
        for (var index = 0; index < reduction.Stack.Count; index++)
        {
            var holds = false;
            foreach (var literal in reduction.Stack[index].Clause)
                holds |= excuses[literal.Code];
            allHold &= holds;
        }

        foreach (var clause in reduction.Clauses)
        {
            var next = 0;
            while (next < clause.Length && !excuses[reduction.ToLiteral(clause[next]).Code])
                next++;
            allHold &= next < clause.Length;
        }

        if (!allHold)
            throw Failure();
    }

    public static CnfException Failure() =>
        new(StackCodes.ReconstructionFailed, "The reconstructed model failed its check, so none is reported. Unless the stack file was edited, this is a fault in CnfPrep: please report it with the formula.");
}
