using CnfPrep.Formats;
using CnfPrep.Formulas;

namespace CnfPrep.Jobs;

/// <summary>What a job wants beyond any model: the best one, the plainest one, or a way out of a conflict.</summary>
internal sealed record ProductRequest(Goal[] Goals, bool Completes = false, bool Repairs = false)
{
    public bool IsEmpty => Goals.Length == 0 && !Completes && !Repairs;

    /// <summary>Fails on a total that the model does not have, whatever the verdict would be.</summary>
    public Configuration Prepare(Session session, Assumption[] assumptions)
    {
        var features = SimplifiedFormula.WholeTreeOf(session.Inquiry.Reduction);
        foreach (var goal in Goals)
            goal.FormIn(features);
        session.Inquiry.IsForOneOptimum = Goals.Length > 0;
        var choices = Array.ConvertAll(assumptions, given => (session.Inquiry.Words.ChoiceOf(given), given));
        return new Configuration(session, features, choices);
    }

    /// <summary>For choices that have a product. Null if any will do.</summary>
    public Product? Find(Configuration choices, OptimizeOptions options, CancellationToken cancellation) =>
        Goals.Length > 0 ? choices.Optimize(Goals, options, cancellation)
        : Completes ? choices.Complete(preference: null, cancellation)
        : null;

    /// <summary>What can be said of a model when there is no time left to look for a better one.</summary>
    public Product Unproved(Configuration choices, Model model)
    {
        var outcomes =
            from goal in Goals
            let form = goal.FormIn(choices.Features)
            select goal.OutcomeOf(form, form.UnitsIn(literal => model[literal]), form.Floor, isProved: false);
        return new Product(choices, model, [.. outcomes]);
    }

    /// <summary>For choices that have none.</summary>
    public AnswerDetails? FindRepairs(Configuration choices, CancellationToken cancellation) =>
        Repairs ? ProductWording.Of(choices.Repairs(cancellation: cancellation), Goals) : null;
}
