namespace CnfPrep.Jobs;

/// <summary>Adds a file's clauses to a stack, and writes the new formula and stack.</summary>
internal static class ExtendOperation
{
    /// <param name="stack">What was preprocessed earlier.</param>
    /// <param name="request">The clauses to add, the options and the two outputs.</param>
    /// <param name="frontEnd">What to do it with.</param>
    public static SimplifiedFormula Run(InputFile stack, PreprocessRequest request, FrontEnd frontEnd)
    {
        using var outputs = new OutputSet(frontEnd);
        var newStack = outputs.Open(request.Stack);
        var newFormula = outputs.Open(request.Simplified);
        var earlier = stack.ReadStack();
        var addition = frontEnd.ReadAndWarn(request.Formula, request.Strict, isPassedOn: true);
        var result = earlier.Extend(addition, request.Options, frontEnd.ForEngine(stack.Name));
        frontEnd.Warn(result.Diagnostics, request.Strict, isPassedOn: true);
        PreprocessOperation.Save(result, newFormula, newStack, frontEnd.Threads);
        outputs.Commit();
        return result;
    }
}
