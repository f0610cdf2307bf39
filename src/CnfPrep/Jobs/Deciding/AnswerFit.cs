using CnfPrep.Formulas;
using CnfPrep.Questions;

namespace CnfPrep.Jobs;

/// <summary>
/// Takes each model of an answer as one of the simplified formula or as one of the original, whichever checks.
/// </summary>
internal sealed class AnswerFit(
    SimplifiedFormula simplified, Formula? original, Action<string> note, CancellationToken cancellation)
{
    // After an extension the original is only a part of the formula.
    private Formula? Whole => simplified.Reduction.IsExtended ? null : original;

    public IEnumerable<Model> ModelsOf(SolverAnswer answer)
    {
        if (answer.IsByName)
            return OriginalAnswerCheck.ModelsOf(original!.Document, answer, note, cancellation);
        if (answer.Models.Count == 0)
            return simplified.ModelsOf(answer, note, cancellation);

        // A model of the original is kept as it is, unless its numbers could equally be the renumbered ones.
        var couldBeEither = simplified.Reduction.Renumbering?.Length == original?.VariableCount;
        var areWhole = answer.Models.All(literals => literals.Length == original?.VariableCount);
        return !couldBeEither && areWhole && AsOriginals(answer) is { } models ? models : Reconstructed(answer);
    }

    private IEnumerable<Model> Reconstructed(SolverAnswer answer)
    {
        using var models = simplified.ModelsOf(answer, note, cancellation).GetEnumerator();
        for (var count = 0; ; count++)
        {
            IEnumerable<Model> next;
            try
            {
                if (!models.MoveNext())
                    yield break;
                next = [models.Current];
            }
            catch (CnfException misfit) when (misfit.Diagnostic.Code is AnswerCodes.FalseClause
                or AnswerCodes.ForeignVariable)
            {
                next = AsOriginals(answer)?.Skip(count) ?? throw WithAdvice(misfit);
                count = -1;
            }

            foreach (var model in next)
                yield return model;
            if (count < 0)
                yield break;
        }
    }

    private List<Model>? AsOriginals(SolverAnswer answer)
    {
        try
        {
            return Whole is null ? null : [.. OriginalAnswerCheck.ModelsOf(Whole.Document, answer, note, cancellation)];
        }
        catch (CnfException)
        {
            return null;
        }
    }

    private CnfException WithAdvice(CnfException misfit)
    {
        if (simplified.Reduction.IsExtended)
            return misfit;
        var how = original is null ? ", with --original" : "";
        var advice =
            $"An answer for the original formula is accepted too{how}, and stays valid when a new release simplifies "
            + "differently.";
        return new CnfException(misfit.Diagnostic with { Message = $"{misfit.Diagnostic.Message} {advice}" }, misfit);
    }
}
