using CnfPrep.Questions;

namespace CnfPrep;

/// <summary>
/// The questions whose answer is a whole product: the best one, the plainest one, or the nearest one. No answer depends
/// on earlier questions. The async forms hold no thread while they wait for a free solver.
/// </summary>
public static class ProductQuestions
{
    private const int UsualRepairs = 3;

    /// <summary>A product with these choices and the least total; or null if they have none.</summary>
    /// <remarks>A cancellation after the first product gives the best so far, which is then not proved.</remarks>
    public static Product? Minimize(
        this Configuration choices, Total total, CancellationToken cancellation = default) =>
        choices.Optimize([Goal.Minimize(total)], options: null, cancellation);

    /// <summary>A product with these choices and the greatest total; or null if they have none.</summary>
    /// <inheritdoc cref="Minimize" path="/remarks"/>
    public static Product? Maximize(
        this Configuration choices, Total total, CancellationToken cancellation = default) =>
        choices.Optimize([Goal.Maximize(total)], options: null, cancellation);

    /// <summary>
    /// The best product with these choices; or null if they have none. Each goal only breaks the ties of those before
    /// it.
    /// </summary>
    /// <inheritdoc cref="Minimize" path="/remarks"/>
    public static Product? Optimize(
        this Configuration choices,
        IEnumerable<Goal> goals,
        OptimizeOptions? options = null,
        CancellationToken cancellation = default) =>
        SessionOf(choices).Ask(Optimizing(choices, goals, options), cancellation);

    /// <inheritdoc cref="Optimize"/>
    public static Task<Product?> OptimizeAsync(
        this Configuration choices,
        IEnumerable<Goal> goals,
        OptimizeOptions? options = null,
        CancellationToken cancellation = default) =>
        SessionOf(choices).AskAsync(Optimizing(choices, goals, options), cancellation);

    /// <summary>The least and the greatest total that the choices leave; or null if they have no product.</summary>
    public static ValueRange? Range(
        this Configuration choices, Total total, CancellationToken cancellation = default) =>
        SessionOf(choices).Ask(Ranging(choices, total), cancellation);

    /// <inheritdoc cref="Range"/>
    public static Task<ValueRange?> RangeAsync(
        this Configuration choices, Total total, CancellationToken cancellation = default) =>
        SessionOf(choices).AskAsync(Ranging(choices, total), cancellation);

    /// <summary>
    /// The product that keeps these choices, follows the model's defaults, and has nothing else that it can do without;
    /// or null if the choices have none.
    /// </summary>
    /// <param name="choices">They all hold.</param>
    /// <param name="preference">
    /// Its choices of features are kept where they can be, in their order and before any default.
    /// </param>
    /// <param name="cancellation">Ends the call with an exception.</param>
    public static Product? Complete(
        this Configuration choices, Configuration? preference = null, CancellationToken cancellation = default) =>
        SessionOf(choices).Ask(Completing(choices, preference), cancellation);

    /// <inheritdoc cref="Complete"/>
    public static Task<Product?> CompleteAsync(
        this Configuration choices, Configuration? preference = null, CancellationToken cancellation = default) =>
        SessionOf(choices).AskAsync(Completing(choices, preference), cancellation);

    /// <summary>
    /// The smallest sets of choices to give up so that the rest have a product, smallest first. Choices that have one
    /// already get one repair, which gives up nothing.
    /// </summary>
    /// <param name="choices">They may conflict.</param>
    /// <param name="wish">
    /// A feature whose choice is never given up. If nothing has been said of it, it is chosen. There is no repair if
    /// no product can have it so.
    /// </param>
    /// <param name="most">How many repairs are wanted.</param>
    /// <param name="cancellation">Ends the call with an exception.</param>
    public static IReadOnlyList<Repair> Repairs(
        this Configuration choices,
        FeatureKey? wish = null,
        int most = UsualRepairs,
        CancellationToken cancellation = default) =>
        SessionOf(choices).Ask(Repairing(choices, wish, most), cancellation);

    /// <inheritdoc cref="Repairs"/>
    public static Task<IReadOnlyList<Repair>> RepairsAsync(
        this Configuration choices,
        FeatureKey? wish = null,
        int most = UsualRepairs,
        CancellationToken cancellation = default) =>
        SessionOf(choices).AskAsync(Repairing(choices, wish, most), cancellation);

    private static Session SessionOf(Configuration choices) =>
        (choices ?? throw new ArgumentNullException(nameof(choices))).Session;

    private static Func<Inquiry, Lease, Product?> Optimizing(
        Configuration choices, IEnumerable<Goal> goals, OptimizeOptions? options)
    {
        ArgumentNullException.ThrowIfNull(goals);
        Goal[] listed =
            [.. goals.Select(goal => goal ?? throw new ArgumentException("A goal is null.", nameof(goals)))];
        ArgumentOutOfRangeException.ThrowIfZero(listed.Length, nameof(goals));
        ArgumentOutOfRangeException.ThrowIfNegative(options?.MaxSteps ?? 0, nameof(options));
        return (inquiry, lease) => new ProductFinder(inquiry, lease).Best(choices, listed, options ?? new());
    }

    private static Func<Inquiry, Lease, ValueRange?> Ranging(Configuration choices, Total total)
    {
        ArgumentNullException.ThrowIfNull(total);
        return (inquiry, lease) => new ProductFinder(inquiry, lease).Range(choices, total);
    }

    private static Func<Inquiry, Lease, Product?> Completing(Configuration choices, Configuration? preference)
    {
        var preferred = preference is null ? [] : choices.AsPreference(preference);
        return (inquiry, lease) => new ProductFinder(inquiry, lease).Complete(choices, preferred);
    }

    private static Func<Inquiry, Lease, IReadOnlyList<Repair>> Repairing(
        Configuration choices, FeatureKey? wish, int most)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(most);
        var feature = wish is null ? null : choices.Features[choices.Features.IndexOf(wish)];
        return (inquiry, lease) => new ProductFinder(inquiry, lease).Repairs(choices, feature, most);
    }
}
