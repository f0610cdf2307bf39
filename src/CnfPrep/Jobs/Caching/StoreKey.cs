using System.Security.Cryptography;

namespace CnfPrep.Jobs;

/// <summary>The name of a store entry: a hash of the engine's identity and of all that decides the entry's bytes.</summary>
internal readonly record struct StoreKey(string Hex)
{
    public const int Length = 2 * SHA256.HashSizeInBytes;

    private static string EngineIdentity => field ??= SourceIdentity.Of(typeof(StoreKey).Assembly);

    public static StoreKey Of(params ReadOnlySpan<string> facts) => Hash(facts, static _ => { });

    public static StoreKey Of(PreprocessOptions options, params ReadOnlySpan<string> facts) => Hash(facts, writer =>
    {
        writer.Write((int)options.Effort);
        writer.Write((int)options.Preserve);
        writer.Write(options.Budget ?? -1);
        writer.Write(options.FreezeNamed);
        writer.Write(options.FreezeNamedIsDefault);
        writer.Write(options.FreezeAll);
        writer.Write(options.WriteProjection);
        writer.Write(options.IgnoreProjection);
        writer.Write(options.Renumber);
        writer.Write(options.Weighted);
        writer.Write((int)options.Protect);
        writer.Write(options.MaxSetSize);
        writer.Write(options.MaxExternal);
        WriteList(writer, [.. options.Techniques]);
        WriteList(writer, AsSet(options.Without));
        WriteList(writer, AsSet(options.Freeze));
        WriteList(writer, AsSet(options.FreezeLists.Select(list => (list.IsLikeClause ? " " : ",") + list.Text)));
    });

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
