using System.Numerics;
using CnfPrep.Formulas;

namespace CnfPrep;

/// <summary>A total that is to be as low or as high as it can be. It never changes.</summary>
public sealed class Goal
{
    private Goal(Total total, bool isMinimum)
    {
        ArgumentNullException.ThrowIfNull(total);
        Total = total;
        IsMinimum = isMinimum;
    }

    internal Total Total { get; }

    internal bool IsMinimum { get; }

    /// <summary>As low as it can be.</summary>
    public static Goal Minimize(Total total) => new(total, isMinimum: true);

    /// <summary>As high as it can be.</summary>
    public static Goal Maximize(Total total) => new(total, isMinimum: false);

    /// <summary>The sum whose least is wanted.</summary>
    internal LinearForm FormIn(FeatureTree tree) => IsMinimum ? Total.FormIn(tree) : Total.FormIn(tree).Negated;

    internal GoalOutcome OutcomeOf(LinearForm form, BigInteger least, BigInteger bound, bool isProved)
    {
        var sign = IsMinimum ? 1 : -1;
        return new GoalOutcome(
            Total.Name, form.ToDecimal(sign * least), form.ToDecimal(sign * bound), IsMinimum, isProved);
    }
}

/// <summary>How a search for the best product runs.</summary>
public sealed record OptimizeOptions
{
    /// <summary>
    /// The steps that the search may take after its first product. They are the same on every machine.
    /// </summary>
    public long? MaxSteps { get; init; }

    /// <summary>Is told whenever a search finds a better product or a better bound.</summary>
    public IProgress<GoalOutcome>? Progress { get; init; }
}
