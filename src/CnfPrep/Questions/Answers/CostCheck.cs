using System.Numerics;
using CnfPrep.Formulas;
using static System.FormattableString;

namespace CnfPrep.Questions;

/// <summary>Holds what a MaxSAT solver says of its model's cost against the soft clauses.</summary>
internal static class CostCheck
{
    /// <summary>The true cost. That none is lower stays the solver's word.</summary>
    /// <param name="answer">What the solver said.</param>
    /// <param name="model">A model of the original, made from the answer's.</param>
    /// <param name="original">The original's soft clauses.</param>
    /// <param name="solved">Those of the simplified formula, if the answer may be for that.</param>
    public static GoalOutcome Of(SolverAnswer answer, Model model, SoftClauses original, SoftClauses? solved = null)
    {
        var cost = original.CostOf(literal => model[literal]);
        var isOptimum = answer.Claim?.IsOptimum == true;

        // A model that is not the best may pay for a clause which the original's model then satisfies.
        var mayBeHigher = !isOptimum && solved is not null;
        if (answer.Claim?.Cost is { } claimed
            && claimed != cost
            && !(mayBeHigher && claimed > cost && claimed == CostAsGiven(answer, solved!)))
        {
            throw new CnfException(
                AnswerCodes.WrongCost,
                Invariant($"The answer says that {(isOptimum ? "the optimum" : "its cost")} is {claimed}, ")
                + Invariant($"but its model costs {cost}. Check that the solver was given this very formula."),
                answer.Source);
        }

        return CheapestModel.OutcomeOf(cost, isOptimum ? cost : 0);
    }

    private static BigInteger CostAsGiven(SolverAnswer answer, SoftClauses soft)
    {
        var given = answer.Models.SelectMany(literals => literals).ToHashSet();
        return soft.CostOf(literal => given.Contains(Math.Abs(literal)) == literal > 0);
    }
}
