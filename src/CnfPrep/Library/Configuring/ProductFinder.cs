using CnfPrep.Formulas;
using CnfPrep.Questions;

namespace CnfPrep;

/// <summary>Finds the whole products that a configuration asks for, within one turn.</summary>
internal sealed class ProductFinder(Inquiry inquiry, Lease lease)
{
    public Product? Best(Configuration choices, Goal[] goals, OptimizeOptions options)
    {
        var forms = Array.ConvertAll(goals, goal => goal.FormIn(choices.Features));
        var leanness = Completion.LeannessOf(choices.Features);
        var question = new OptimumQuestion(Givens.Of(choices.Assumptions), [.. forms, .. leanness])
        {
            TieBreakers = leanness.Length,
            MaxSteps = options.MaxSteps ?? long.MaxValue,
            Progress = (index, least, bound) =>
            {
                if (index < goals.Length)
                    options.Progress?.Report(goals[index].OutcomeOf(forms[index], least, bound, least == bound));
            },
        };
        if (inquiry.Optimum(lease, question) is not ({ } model, var bounds, var proved))
            return null;
        var outcomes = forms.Select((form, index) =>
            goals[index].OutcomeOf(form, form.UnitsIn(literal => model[literal]), bounds[index], index < proved));
        return new Product(choices, model.Showing(choices.Assumptions), [.. outcomes]);
    }

    public ValueRange? Range(Configuration choices, Total total)
    {
        var form = total.FormIn(choices.Features);
        var given = Givens.Of(choices.Assumptions);
        return Least(form) is { } least ? new ValueRange(least, -Least(form.Negated)!.Value) : null;

        decimal? Least(LinearForm sum)
        {
            var optimum = inquiry.Optimum(lease, new OptimumQuestion(given, [sum]));
            lease.Cancellation.ThrowIfCancellationRequested();
            return optimum.Model is null ? null : sum.ToDecimal(optimum.Bounds[0]);
        }
    }

    public Product? Complete(Configuration choices, Assumption[] preferred) =>
        new Completion(choices.Features, inquiry, lease).Of(choices.Assumptions, preferred) is { } model
            ? new Product(choices, model, [])
            : null;

    /// <param name="choices">They may conflict.</param>
    /// <param name="wish">A feature on which the choice stays. It is chosen if there is none.</param>
    /// <param name="most">How many are wanted.</param>
    public IReadOnlyList<Repair> Repairs(Configuration choices, Feature? wish, int most)
    {
        var before = Complete(choices, []) ?? (wish is null ? null : Complete(choices.Clear(wish), []));
        var wanted = wish is null || choices.Choices.Any(IsWish) ? choices : choices.With(wish);
        var firm = wanted.Choices.ToList().FindIndex(IsWish);
        var corrections = wanted.Choices.Any(choice => choice.IsBound)
            ? new BoundedCorrections(wanted.Assumptions, firm, inquiry, lease).List()
            : Corrections.Of(wanted.Assumptions, firm, inquiry.Reduction, lease.Cancellation);
        return [.. corrections.Take(most).Select(RepairOf)];

        bool IsWish(Choice choice) => !choice.IsBound && choice.Name == wish?.Name;

        Repair RepairOf(int[] correction)
        {
            var givenUp = Array.ConvertAll(correction, index => wanted.Choices[index]);
            var kept = wanted.Dropping(correction);
            return new Repair(givenUp, kept, Complete(kept, [])!, before);
        }
    }
}
