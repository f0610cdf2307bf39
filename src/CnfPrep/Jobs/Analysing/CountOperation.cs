using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Questions;
using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>A count, with what the counting competition wants to be told of it.</summary>
/// <param name="Count">Exact.</param>
/// <param name="Question">What was counted.</param>
/// <param name="HasModel">A count of 0 may come from weights.</param>
internal sealed record CountAnswer(Fraction Count, CountQuestion Question, bool HasModel);

/// <summary>Counts the models of a formula, or of a stack's original.</summary>
internal sealed class CountOperation(InputFile input, FrontEnd frontEnd)
{
    public IReadOnlyList<WordList> Assumptions { get; init; } = [];

    /// <summary>Variables to count over, in the place of the formula's own projection.</summary>
    public IReadOnlyList<WordList> Over { get; init; } = [];

    public bool IsOfConcreteFeatures { get; init; }

    public static CountLimits LimitsFor(InputFile input, FrontEnd frontEnd) => new()
    {
        Progress = decisions => frontEnd.Show(input.Name, Invariant($"counting, {decisions:N0} decisions")),
    };

    /// <summary>Null if the time limit passes, which covers the reading too.</summary>
    public CountAnswer? Run(TimeLimit limit)
    {
        try
        {
            limit.Phase = "reading";
            var (question, givens) = Read(frontEnd with { Cancellation = limit.Token });
            limit.Phase = "counting";
            frontEnd.Show(input.Name, "simplifying");
            var count = question.Answer(givens, LimitsFor(input, frontEnd), limit.Token);
            var isWeighted = !question.IsWhole || question.Factor.Sign == 0;
            var plain = question with { Weights = [], Factor = 1 };
            var hasModel = count.Sign != 0 || (isWeighted && plain.Answer(givens, new(), limit.Token).Sign != 0);
            return new CountAnswer(count, question, hasModel);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private (CountQuestion Question, Givens Givens) Read(FrontEnd limited)
    {
        var original = limited.ReadOriginal(input);
        foreach (var warning in original.Warnings.Where(warning => warning.Code == InputCodes.ProjectionsDiffer))
            frontEnd.Report(warning);
        var formula = original.Document;
        var givens = WordList.GivensOf(Assumptions, formula.Words);
        if (IsOfConcreteFeatures)
            formula = new ConcreteFeatures(formula).Counted;
        if (WordList.Variables(Over, formula.Words) is { } listed)
            formula = Projected(formula, listed);
        return (CountQuestion.Of(formula, input.Name), givens);
    }

    /// <summary>A feature counts with its value, and a quantity with its number of copies.</summary>
    private static CnfDocument Projected(CnfDocument formula, int[] variables)
    {
        var listed = variables.ToHashSet();
        var digits = (formula.Names.Tree?.Nodes ?? []).Where(node => listed.Contains(node.Variable))
            .SelectMany(node => node.Code is CopiesCode copies ? copies.Copies : node.Code?.Variables ?? []);
        var weights = formula.Counting?.Weights.Where(weight => listed.Contains(Math.Abs(weight.Literal))).ToArray();
        return formula with
        {
            DeclaredVariables = formula.VariableCount,
            Projection = new Projection([.. listed.Union(digits).Order()], null),
            Counting = weights is null ? null : new CountingLines(Task: null, weights, Multipliers: []),
        };
    }
}
