using System.Text.Json;
using System.Text.Json.Serialization;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Questions;

namespace CnfPrep;

/// <summary>Which products the newer of two versions has, compared with the older.</summary>
[JsonConverter(typeof(WordJsonConverter<DiffVerdict>))]
public enum DiffVerdict
{
    /// <summary>The very same.</summary>
    Same,

    /// <summary>All of them, and others.</summary>
    More,

    /// <summary>Only some of them.</summary>
    Fewer,

    /// <summary>Some are lost, and others gained.</summary>
    Different,
}

/// <summary>How two versions are compared.</summary>
public sealed record DiffOptions
{
    /// <summary>The new name of each feature that has been renamed, by its old one.</summary>
    public IReadOnlyDictionary<string, string> Renames { get; init; } = new Dictionary<string, string>();

    /// <summary>The steps that each count may take. The default is some seconds' worth, and 0 counts nothing.</summary>
    public long MaxCountSteps { get; init; } = 200_000_000;
}

/// <summary>
/// What a change to a model does to its products. Only concrete features count, and one that a version lacks is not
/// chosen there. It never changes.
/// </summary>
[JsonConverter(typeof(ResultJsonConverter<ModelDiff>))]
public sealed class ModelDiff : IJsonResult
{
    internal ModelDiff(ModelVersion older, ModelVersion newer, long countSteps, CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(countSteps);
        var losses = new OneWayDifference(older, newer, cancellation);
        var gains = new OneWayDifference(newer, older, cancellation);
        Removed = Array.ConvertAll(losses.Lacked, node => node.Name);
        Added = Array.ConvertAll(gains.Lacked, node => node.Name);

        var common = newer.Features.Where(entry => !entry.Value.IsAbstract)
            .Select(entry => (New: entry.Value, Old: older.Match(entry.Key, entry.Value)))
            .Where(pair => pair.Old is not null)
            .ToList();
        var before = losses.Forced([.. common.Select(pair => pair.Old!)]);
        var after = gains.Forced([.. common.Select(pair => pair.New)]);
        NowDead = Became(false);
        NowCore = Became(true);
        Lost = losses.Find(countSteps);
        Gained = gains.Find(countSteps);

        string[] Became(bool value) =>
            [.. common.Where((_, index) => after[index] == value && before[index] != value).Select(at => at.New.Name)];
    }

    /// <summary>Whether products were lost or gained.</summary>
    public DiffVerdict Verdict => (Lost, Gained) switch
    {
        (null, null) => DiffVerdict.Same,
        (null, _) => DiffVerdict.More,
        (_, null) => DiffVerdict.Fewer,
        _ => DiffVerdict.Different,
    };

    /// <summary>The concrete features that only the newer version has.</summary>
    public IReadOnlyList<string> Added { get; }

    /// <summary>Those that only the older has.</summary>
    public IReadOnlyList<string> Removed { get; }

    /// <summary>The products that only the older version has; or null if there are none.</summary>
    public ProductChange? Lost { get; }

    /// <summary>Those that only the newer has; or null.</summary>
    public ProductChange? Gained { get; }

    /// <summary>The features of both that some product had, and now none has.</summary>
    public IReadOnlyList<string> NowDead { get; }

    /// <summary>Those that some product did without, and now every one has.</summary>
    public IReadOnlyList<string> NowCore { get; }

    /// <summary>Compares two versions by their meaning.</summary>
    /// <exception cref="CnfException">A rename names no feature, or the versions cannot be compared.</exception>
    public static ModelDiff Between(
        Formula older, Formula newer, DiffOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(older);
        ArgumentNullException.ThrowIfNull(newer);
        options ??= new();
        var before = ModelVersion.Of(older.Document, options.Renames, older.Source);
        var after = ModelVersion.Of(newer.Document, new Dictionary<string, string>(), newer.Source);
        foreach (var (oldName, newName) in options.Renames)
        {
            before.Require(oldName);
            after.Require(newName);
        }

        return new ModelDiff(before, after, options.MaxCountSteps, cancellation);
    }

    void IJsonResult.WriteTo(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("verdict", FeatureJson.Word(Verdict));
        json.WriteStrings("added", Added);
        json.WriteStrings("removed", Removed);
        foreach (var (name, change) in new[] { ("lost", Lost), ("gained", Gained) })
        {
            if (change is null)
                json.WriteNull(name);
            else
                json.WriteResult(name, change);
        }

        json.WriteStrings("nowDead", NowDead);
        json.WriteStrings("nowCore", NowCore);
        json.WriteEndObject();
    }
}
