using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Turns a solver's literals into a checked model of the simplified formula. Variables that are left out count as
/// false. If that fails and only frozen variables are given, as by a sampler, the embedded solver finds the rest.
/// </summary>
internal sealed class SimplifiedAnswerCheck(
    Reduction reduction, CnfDocument formula, string? source, Action<string>? note, CancellationToken cancellation)
{
    private readonly ModelCompletion _completion = new(formula, cancellation);

    public static IEnumerable<Model> ModelsOf(
        Reduction reduction, CnfDocument formula, SolverAnswer answer,
        Action<string>? note, CancellationToken cancellation)
    {
        var listed = ModelCheck.ListedModels(formula, answer);
        return CheckAll();

        // Each enumeration has a solver of its own, so that threads can share the result.
        IEnumerable<Model> CheckAll()
        {
            var check = new SimplifiedAnswerCheck(reduction, formula, answer.Source, note, cancellation);
            foreach (var literals in listed)
                yield return check.Check(literals);
        }
    }

    private Model Check(int[] literals)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            var model = ModelCheck.CompleteAndVerify(formula, literals, source);
            if (literals.Length < formula.VariableCount && formula.Clauses.Count > 0)
                note?.Invoke("The answer leaves out some variables, which were taken as false.");
            return model;
        }
        catch (CnfException misfit)
        {
            if (IsProjected(literals) && _completion.Extend(literals) is { } completed)
            {
                note?.Invoke("The answer gives only frozen variables, so the embedded solver chose the others.");
                return completed;
            }

            if (reduction.Rulebook is null)
                throw;
            throw new CnfException(
                misfit.Diagnostic with { Message = InTermsOfRules(literals, reduction.Rulebook) }, misfit);
        }
    }

    private bool IsFrozen(int literal) =>
        Math.Abs(literal) <= formula.VariableCount
            && reduction.Frozen.Contains(reduction.ToOriginal(Math.Abs(literal)));

    private bool IsProjected(int[] literals) =>
        literals.Length < formula.VariableCount
        && (literals.Length > 0 || formula.Projection is { Variables: [] })
        && literals.All(IsFrozen);

    // Only frozen variables mean here what they mean in the rules.
    private string InTermsOfRules(int[] literals, Rulebook rulebook)
    {
        int[] meaningful = [.. literals.Where(IsFrozen).Select(reduction.ToOriginal)];
        var broken = ReasonFinder.FindIfRefused(rulebook, meaningful, cancellation);
        var cause = broken is { Rules: [_, ..] }
            ? OriginalAnswerCheck.Breach(broken.Rules, isEach: false)
            : "The answer does not fit the simplified formula.";
        return $"{cause} Check that it is whole, and that the solver was given this very formula.";
    }
}
