using CnfPrep.Counting;
using CnfPrep.Formulas;
using CnfPrep.Reconstruction;

namespace CnfPrep.Questions;

/// <summary>Says what is to be counted: plain clauses, over a projection or else over all variables.</summary>
internal static class CountQuestion
{
    public static CnfDocument Of(CnfDocument formula, string? source)
    {
        RefuseFactors(formula.Counting, source);
        var isOfAll = formula.Counting?.CountsAllVariables(formula.Projection) == true;
        return new CnfDocument(formula.Clauses, formula.VariableCount, new NameTable(), isOfAll ? null : formula.Projection);
    }

    /// <summary>The original's question, from a stack that need not have kept the count.</summary>
    public static CnfDocument Of(Reduction reduction, string? source)
    {
        var users = reduction.Variables.UserVariables;
        var clauses = reduction.Rulebook?.Clauses ?? reduction.AllClauses();
        var question = Of(new CnfDocument(clauses, users, new NameTable(), reduction.Projection, reduction.Counting), source);

        // The engine's helpers are not defined by the user's variables, so they must not be counted.
        return question.Projection is null && clauses.MaxVariable > users
            ? question with { Projection = new Projection([.. Enumerable.Range(1, users)], ProjectionSyntax.Show) }
            : question;
    }

    private static void RefuseFactors(CountingLines? counting, string? source)
    {
        var line = counting switch
        {
            { Weights: [_, ..] } => "weights ('c p weight')",
            { Multipliers: [_, ..] } => "a multiplier ('c MUST MULTIPLY BY')",
            _ => null,
        };
        if (line is not null)
        {
            throw new CnfException(
                CountCodes.Weighted,
                $"The formula has {line}, and weighted counting is not supported. "
                + "Preprocess it, which keeps that count, and use a weighted counter.",
                source);
        }
    }
}
