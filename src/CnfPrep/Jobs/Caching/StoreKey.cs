using System.Collections;
using System.Reflection;
using System.Security.Cryptography;
using CnfPrep.Formulas;
using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>
/// The name of a store entry: a hash of the engine's identity and of all that decides the entry's bytes.
/// </summary>
internal readonly record struct StoreKey(string Hex)
{
    public const int Length = 2 * SHA256.HashSizeInBytes;

    private static string EngineIdentity => field ??= SourceIdentity.Of(typeof(StoreKey).Assembly);

    public static StoreKey Of(params ReadOnlySpan<string> facts) => Hash(facts, static _ => { });

    /// <summary>Covers every property of the options, so that a new one cannot be forgotten.</summary>
    public static StoreKey Of(PreprocessOptions options, params ReadOnlySpan<string> facts) => Hash(facts, writer =>
    {
        var properties = typeof(PreprocessOptions).GetProperties(
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        Array.Sort(properties, (first, second) => string.CompareOrdinal(first.Name, second.Name));
        foreach (var property in properties)
        {
            // Records have a property for their type.
            if (property.PropertyType == typeof(Type))
                continue;
            var items = ItemsOf(property.GetValue(options));
            WriteList(writer, property.Name == nameof(options.Techniques) ? items : AsSet(items));
        }
    });

    private static string[] ItemsOf(object? value) => value switch
    {
        IEnumerable<WordList> lists => [.. lists.Select(list => (list.IsLikeClause ? " " : ",") + list.Text)],
        IEnumerable items => [.. items.Cast<object>().Select(item => Invariant($"{item}"))],
        _ => [Invariant($"{value}")],
    };

    private static StoreKey Hash(ReadOnlySpan<string> facts, Action<BinaryWriter> writeMore)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(EngineIdentity);
        WriteList(writer, facts);
        writeMore(writer);
        return new(Convert.ToHexStringLower(SHA256.HashData(bytes.ToArray())));
    }

    private static string[] AsSet(IEnumerable<string> items) => [.. items.Distinct().Order(StringComparer.Ordinal)];

    private static void WriteList(BinaryWriter writer, ReadOnlySpan<string> items)
    {
        writer.Write(items.Length);
        foreach (var item in items)
            writer.Write(item);
    }
}
