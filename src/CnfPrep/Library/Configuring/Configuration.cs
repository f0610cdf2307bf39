using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Questions;

namespace CnfPrep;

/// <summary>
/// A user's choices, and all that follows from them. It never changes: each step gives a new one, and any number of
/// threads may use it. A step is never refused. If the choices have no product, <see cref="Conflict"/> says why.
/// </summary>
/// <remarks>
/// A later choice on a feature replaces the earlier one. A key of another model, or a value of the wrong kind, throws
/// <see cref="CnfException"/> at once. The async forms hold no thread while they wait for a free solver.
/// </remarks>
[JsonConverter(typeof(ResultJsonConverter<Configuration>))]
public sealed class Configuration : IJsonResult
{
    private readonly Session _session;
    private readonly Choice[] _choices;
    private readonly Assumption[] _assumptions;
    private FeatureState[]? _states;

    internal Configuration(Session session, FeatureTree features, (Choice Choice, Assumption Assumption)[] choices)
    {
        _session = session;
        Features = features;
        _choices = Array.ConvertAll(choices, made => made.Choice);
        _assumptions = Array.ConvertAll(choices, made => made.Assumption);
    }

    /// <summary>The model's features.</summary>
    public FeatureTree Features { get; }

    /// <summary>What the user has said, oldest first.</summary>
    public IReadOnlyList<Choice> Choices => _choices.AsReadOnly();

    internal Session Session => _session;

    /// <summary>One for each choice.</summary>
    internal Assumption[] Assumptions => _assumptions;

    /// <summary>Where a feature stands. The first use works out the states of all.</summary>
    public FeatureState this[FeatureKey feature] =>
        (_states ?? _session.Ask(StatesOf, CancellationToken.None))[Features.IndexOf(feature)];

    /// <summary>Chooses a feature. One that takes a value may then have any.</summary>
    public Configuration With(FeatureKey feature) => Replace(Features.IndexOf(feature), true);

    /// <summary>Chooses a feature with a value, or a quantity with its number of copies.</summary>
    /// <typeparam name="T">The kind of value that the feature takes.</typeparam>
    public Configuration With<T>(FeatureKey<T> feature, T value) => Replace(Features.IndexOf(feature), value switch
    {
        long whole => (decimal)whole,
        decimal or string => value,
        _ => throw new ArgumentException("A value is a long, a decimal or a string.", nameof(value)),
    });

    /// <summary>Chooses a number with a value, or a quantity with its number of copies.</summary>
    public Configuration With(Feature feature, decimal value) => Replace(Features.IndexOf(feature), value);

    /// <summary>Chooses a string with a text, which is taken exactly as it is.</summary>
    public Configuration With(Feature feature, string text) =>
        Replace(Features.IndexOf(feature), text ?? throw new ArgumentNullException(nameof(text)));

    /// <summary>Declines a feature.</summary>
    public Configuration Without(FeatureKey feature) => Replace(Features.IndexOf(feature), false);

    /// <summary>Takes back what was said of a feature.</summary>
    public Configuration Clear(FeatureKey feature) => Replace(Features.IndexOf(feature), null);

    /// <summary>Sets a budget: the total may be no higher. Null takes that back.</summary>
    public Configuration AtMost(Total total, decimal? bound) => Replace(total, ChoiceRelation.AtMost, bound);

    /// <summary>The total may be no lower. Null takes that back.</summary>
    public Configuration AtLeast(Total total, decimal? bound) => Replace(total, ChoiceRelation.AtLeast, bound);

    /// <summary>
    /// All that a page needs after a click: each feature's state, the values still possible, and the count.
    /// </summary>
    public Evaluation Evaluate(CancellationToken cancellation = default) => _session.Ask(EvaluationOf, cancellation);

    /// <inheritdoc cref="Evaluate"/>
    public Task<Evaluation> EvaluateAsync(CancellationToken cancellation = default) =>
        _session.AskAsync(EvaluationOf, cancellation);

    /// <summary>The choices and rules that leave no product; or null if there is one.</summary>
    public Reason? Conflict(CancellationToken cancellation = default) => _session.Ask(ConflictOf, cancellation);

    /// <inheritdoc cref="Conflict"/>
    public Task<Reason?> ConflictAsync(CancellationToken cancellation = default) =>
        _session.AskAsync(ConflictOf, cancellation);

    /// <summary>Why a feature is required or impossible; or null if it is neither.</summary>
    public Reason? Why(FeatureKey feature, CancellationToken cancellation = default) =>
        _session.Ask(Explaining(feature), cancellation);

    /// <inheritdoc cref="Why"/>
    public Task<Reason?> WhyAsync(FeatureKey feature, CancellationToken cancellation = default) =>
        _session.AskAsync(Explaining(feature), cancellation);

    /// <summary>
    /// The values that a number, a string or a quantity can still have. For those that it could be changed to, first
    /// <see cref="Clear"/> it.
    /// </summary>
    public ValueSet Values(FeatureKey feature, CancellationToken cancellation = default) =>
        _session.Ask(Valuing(feature), cancellation);

    /// <inheritdoc cref="Values"/>
    public Task<ValueSet> ValuesAsync(FeatureKey feature, CancellationToken cancellation = default) =>
        _session.AskAsync(Valuing(feature), cancellation);

    /// <summary>The exact number of products that fit the choices. The first count may take very long.</summary>
    public BigInteger Count(CancellationToken cancellation = default) => _session.Ask(CountOf, cancellation);

    /// <inheritdoc cref="Count"/>
    public Task<BigInteger> CountAsync(CancellationToken cancellation = default) =>
        _session.AskAsync(CountOf, cancellation);

    /// <summary>
    /// The JSON that <see cref="Session.ReadOrder(string, CancellationToken)"/> and <c>cnfprep verify</c> read: the
    /// choices, and each feature as it would be ordered now. A feature that is still open is then not chosen.
    /// </summary>
    public string ToJson(CancellationToken cancellation = default) => _session.Ask(JsonOf, cancellation);

    /// <inheritdoc cref="ToJson"/>
    public Task<string> ToJsonAsync(CancellationToken cancellation = default) =>
        _session.AskAsync(JsonOf, cancellation);

    /// <summary>The choices between commas.</summary>
    public override string ToString() => string.Join(", ", _choices.AsEnumerable());

    void IJsonResult.WriteTo(Utf8JsonWriter json) => json.WriteRawValue(ToJson());

    /// <summary>Just these choices, in the same session.</summary>
    internal Configuration With(IEnumerable<Choice> choices) => new(_session, Features,
    [
        .. choices.Reverse().DistinctBy(choice => choice.Subject).Reverse().Select(choice => (choice, choice.IsBound
            ? Assumption.Of(new TotalChoice(choice, Features.Totals[choice.Name]))
            : Assumption.Of(Features.NodeCalled(choice.Name)!, choice.Value))),
    ]);

    /// <summary>Another's choices of features. They go by name, so that it may be of an earlier model.</summary>
    internal Assumption[] AsPreference(Configuration other) =>
        With(other.Choices.Where(choice => !choice.IsBound && Features.NodeCalled(choice.Name) is not null))
            ._assumptions;

    internal Configuration Dropping(int[] indexes) =>
        new(_session, Features, [.. _choices.Zip(_assumptions).Where((_, index) => !indexes.Contains(index))]);

    private Configuration Replace(int index, object? value)
    {
        var feature = Features.Nodes[index];
        var made = value is null ? default : (new Choice(feature.Name, value), Assumption.Of(feature, value));
        return Replace((feature.Name, ChoiceRelation.Is), value is null ? [] : [made]);
    }

    private Configuration Replace(Total total, ChoiceRelation relation, decimal? bound)
    {
        ArgumentNullException.ThrowIfNull(total);
        var form = total.FormIn(Features);
        var choice = bound is null ? null : new Choice(total.Name, bound, relation);
        return Replace(
            (total.Name, relation), choice is null ? [] : [(choice, Assumption.Of(new TotalChoice(choice, form)))]);
    }

    private Configuration Replace((string, ChoiceRelation) subject, (Choice, Assumption)[] made) =>
        new(_session, Features, [.. _choices.Zip(_assumptions).Where(old => old.First.Subject != subject), .. made]);

    private FeatureState[] StatesOf(Inquiry inquiry, Lease lease)
    {
        if (_states is not null)
            return _states;
        var forced = inquiry.Forced(lease, _assumptions);
        var states = Array.ConvertAll(Features.Nodes, StateOf);
        foreach (var (choice, assumption) in _choices.Zip(_assumptions).Where(made => !made.First.IsBound))
        {
            var isChosen = assumption.Literals[0] > 0;
            states[Features.IndexOf(choice.Name)] = isChosen ? FeatureState.Chosen : FeatureState.Declined;
        }

        return _states = states;

        FeatureState StateOf(FeatureNode node) =>
            (forced is null ? false : forced[inquiry.Features.IndexOf(node.Variable)]) switch
            {
                true => FeatureState.Required,
                false => FeatureState.Impossible,
                null => FeatureState.Open,
            };
    }

    private Evaluation EvaluationOf(Inquiry inquiry, Lease lease)
    {
        // While there is a product, something is required or open, unless every feature is decided or impossible.
        var states = StatesOf(inquiry, lease);
        var isPossible = states.Contains(FeatureState.Required) || states.Contains(FeatureState.Open);
        var conflict = isPossible ? null : ConflictOf(inquiry, lease);
        var count = conflict is null ? inquiry.QuickCount(lease, _assumptions) : 0;
        return new Evaluation(Features, states, inquiry.AllValues(lease, _assumptions), count, conflict);
    }

    private Reason? ConflictOf(Inquiry inquiry, Lease lease) => inquiry.Refusal(lease, _assumptions) is { } conflict
        ? new Reason(inquiry.Words, conflict, refused: null, conflict.Assumptions)
        : null;

    private BigInteger CountOf(Inquiry inquiry, Lease lease) => inquiry.Count(lease, _assumptions);

    private Func<Inquiry, Lease, Reason?> Explaining(FeatureKey key)
    {
        var feature = Features.Nodes[Features.IndexOf(key)];
        var isDecided = Array.Exists(_choices, choice => choice.Subject == (feature.Name, ChoiceRelation.Is));
        return (inquiry, lease) =>
            isDecided ? null : inquiry.Why(lease, feature.Variable, _assumptions) ?? ConflictOf(inquiry, lease);
    }

    private Func<Inquiry, Lease, ValueSet> Valuing(FeatureKey key)
    {
        var feature = Features.Nodes[Features.IndexOf(key)];
        return feature.Code is null
            ? throw Assumption.WrongKind(feature, "asked for its values")
            : (inquiry, lease) => inquiry.Values(lease, feature, _assumptions);
    }

    private string JsonOf(Inquiry inquiry, Lease lease)
    {
        var states = StatesOf(inquiry, lease);
        var given = _choices.Where(choice => !choice.IsBound).ToDictionary(choice => choice.Name, at => at.Value);

        // Costs that were passed at run time are not there when the order is read.
        var saved = _choices.Where((choice, index) =>
            _assumptions[index].Bound is not { } bound || bound.Total == Features.Totals.Find(choice.Name));
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteValues("choices", saved.Select(choice => KeyValuePair.Create(KeyOf(choice), choice.Value)));
            json.WriteValues(
                "names",
                Features.Nodes.Zip(states, (node, state) => KeyValuePair.Create(node.Name, AsOrdered(node, state))));
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray());

        static string KeyOf(Choice choice) => choice.IsBound ? choice.Name + choice.Sign : choice.Name;

        object? AsOrdered(FeatureNode node, FeatureState state) =>
            state is not (FeatureState.Chosen or FeatureState.Required) ? node.ValueIn(_ => false)
            : node.Code is null ? true
            : given.GetValueOrDefault(node.Name) is { } value and not bool ? value
            : inquiry.Values(lease, node, _assumptions).Only ?? true;
    }
}
