using CnfPrep.Formulas;
using static System.FormattableString;

namespace CnfPrep.Formats;

/// <summary>Holds a model against a formula, clause by clause.</summary>
internal static class ModelCheck
{
    private const int LiteralsShown = 12;

    /// <summary>The models of a satisfiable answer, each completed and checked as it is enumerated.</summary>
    public static IEnumerable<Model> ModelsOf(CnfDocument formula, SolverAnswer answer) =>
        ListedModels(formula, answer).Select(literals => CompleteAndVerify(formula, literals, answer.Source));

    /// <summary>The literals of each model of a satisfiable answer, unchecked.</summary>
    public static IEnumerable<int[]> ListedModels(CnfDocument formula, SolverAnswer answer)
    {
        if (answer.Models.Count == 0 && formula.Clauses.Count > 0)
        {
            throw new CnfException(
                AnswerCodes.NoModel,
                "The answer says satisfiable but holds no model. "
                + "Run the solver without -n and keep its 'v' lines; "
                + "give MiniSat or Glucose a result file as second argument, "
                + "and Z3 the option -model.",
                answer.Source);
        }

        return answer.Models.DefaultIfEmpty([]);
    }

    /// <summary>Makes the variables that the literals leave out false, and then checks.</summary>
    public static Model CompleteAndVerify(CnfDocument formula, ReadOnlySpan<int> literals, string? source)
    {
        var model = new Model(formula.VariableCount, formula.Names);
        var foreign = 0;
        foreach (var literal in literals)
        {
            if (Math.Abs(literal) <= model.VariableCount)
                model.MakeTrue(literal);
            else
                foreign = Math.Abs(literal);
        }

        var omitted = literals.Length < model.VariableCount ? " Variables that it leaves out count as false." : "";
        Verify(
            formula,
            model,
            source,
            $"{omitted} Check that it is whole, and that the solver was given this very formula.");
        if (foreign != 0)
        {
            throw new CnfException(
                AnswerCodes.ForeignVariable,
                Invariant($"The model assigns variable {foreign}, but the formula's last is {model.VariableCount}. ")
                + "Check that the solver was given this very formula.",
                source);
        }

        return model;
    }

    /// <summary>
    /// Throws an error that names the first false clause, followed by the advice, if there is such a clause.
    /// </summary>
    public static void Verify(CnfDocument formula, Model model, string? source, string advice = "")
    {
        var numbers = formula.Clauses.Numbers;
        var start = 0;
        var index = 1;
        var satisfied = false;
        for (var i = 0; i < numbers.Length; i++)
        {
            var literal = numbers[i];
            if (literal != 0)
            {
                satisfied = satisfied || (Math.Abs(literal) <= model.VariableCount && model[literal]);
            }
            else if (satisfied)
            {
                start = i + 1;
                index++;
                satisfied = false;
            }
            else
            {
                var cause = Invariant($"The model leaves clause {index} false: {Show(numbers[start..i])}.");
                throw new CnfException(AnswerCodes.FalseClause, cause + advice, source);
            }
        }
    }

    /// <summary>A clause as DIMACS has it, shortened to fit a message.</summary>
    public static string Show(ReadOnlySpan<int> clause)
    {
        var shown = clause[..Math.Min(clause.Length, LiteralsShown)].ToArray().Select(
            literal => Invariant($"{literal} "));
        return $"'{string.Concat(shown)}{(clause.Length > LiteralsShown ? "... " : "")}0'";
    }
}
