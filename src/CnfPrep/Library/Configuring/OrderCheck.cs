using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Questions;

namespace CnfPrep;

/// <summary>A saved configuration, and all that has changed for it in the model that has read it.</summary>
public sealed class OrderCheck
{
    private OrderCheck(Configuration configuration, Order order, Rule[]? broken)
    {
        Configuration = configuration;
        Gone = Array.ConvertAll(order.Gone, value => value.Word);
        GoneButChosen = [.. order.Gone.Where(value => value.IsChosen).Select(value => value.Word)];
        New = Array.ConvertAll(order.New, feature => feature.Name);
        BrokenRules = broken ?? [];
        IsValid = broken is [] && GoneButChosen.Count == 0;
    }

    /// <summary>Its choices on the features that are still there. They may conflict.</summary>
    public Configuration Configuration { get; }

    /// <summary>
    /// Whether it is a product as it stands. A concrete feature that it does not choose is not chosen, so one that was
    /// saved before it was finished is not valid, though its choices may have no conflict. A budget is no rule:
    /// where a product has come to cost more, it is valid and its <see cref="Configuration"/> has a conflict.
    /// </summary>
    public bool IsValid { get; }

    /// <summary>The features that it lists and the model does not have.</summary>
    public IReadOnlyList<string> Gone { get; }

    /// <summary>Those of them that it had chosen. Only these make it invalid.</summary>
    public IReadOnlyList<string> GoneButChosen { get; }

    /// <summary>The features that it does not list. A <c>.config</c> file cannot tell, and has none.</summary>
    public IReadOnlyList<string> New { get; }

    /// <summary>Every rule that it breaks. A number that lacks its value breaks the rule of its range.</summary>
    public IReadOnlyList<Rule> BrokenRules { get; }

    /// <summary>Reads an order at once, and returns its check as a question for a turn.</summary>
    internal static Func<Inquiry, Lease, OrderCheck> Reading(
        Session session, Stream stream, string? name, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var empty = session.Configure();
        if (AnswerSource.Read(stream, name, session.Inquiry.Words, cancellation).Orders is not [var order])
        {
            throw new CnfException(
                AnswerCodes.Malformed,
                "This is not one order for a feature model. Give a saved configuration, which names the features.",
                name);
        }

        return (inquiry, _) => new OrderCheck(
            empty.With(order.Choices),
            order,
            OriginalAnswerCheck.RulesBrokenBy(inquiry.Reduction.ToOriginalDocument(), order, cancellation));
    }
}
