using System.Globalization;
using System.Text.Json;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Formats;

/// <summary>The names that Yosys's write_aiger puts beside a circuit, with -map, -vmap or -ywmap.</summary>
internal sealed class YosysMap
{
    private const char Wire = 'w';

    private readonly List<MappedBit> _entries = [];
    private readonly string? _name;

    private YosysMap(string? name) => _name = name;

    public static YosysMap Read(Stream stream, string? name, CancellationToken cancellation)
    {
        var map = new YosysMap(name);
        var bytes = Input.Read(stream, name, input => ModelText.ReadBytes(input.Content, name, cancellation));
        var content = bytes.AsSpan().TrimStart(" \r\n\t"u8);
        if (content.IsEmpty)
            throw new CnfException(CircuitCodes.Malformed, "The map is empty. Check the step that wrote it.", name);
        if (content[0] == '{')
            map.ReadJson(bytes);
        else
            map.ReadLines(new AigerCursor((byte[])[.. bytes, (byte)'\n'], name));
        return map;
    }

    /// <summary>A map of another circuit would give a plausible, wrong trace, so all that can be is compared.</summary>
    public void AddTo(AigerNames names, AigerNodes nodes)
    {
        var words = _entries.Where(entry => entry.Bit > 0).Select(entry => entry.Name.TrimStart('!')).ToHashSet();
        var spelt = _entries.ToLookup(
            entry => (entry.Kind, entry.Index),
            entry => words.Contains(entry.Name.TrimStart('!')) ? Invariant($"{entry.Name}[{entry.Bit}]") : entry.Name);
        foreach (var group in spelt)
        {
            var (kind, index) = group.Key;
            if (kind == Wire ? nodes.Find(index) is null : index >= names.CountOf(kind))
                throw Mismatch(Invariant($"names '{group.First()}', which the circuit does not have"));
            if (kind == Wire)
            {
                foreach (var name in group)
                    names.AddWire(name, nodes.LiteralOf(index));
            }
            else if (names.NamesOf(kind, index) is not [var symbol, ..])
            {
                foreach (var name in group)
                    names.Add(kind, index, name);
            }
            else if (kind is 'i' or 'o' && !names.NamesOf(kind, index).Select(Stem).Intersect(group.Select(Stem)).Any())
            {
                throw Mismatch($"has '{group.First()}' where the circuit has '{symbol}'");
            }
        }

        static string Stem(string name) => SignalTable.Split(name).Name;
    }

    /// <summary>Yosys starts the names that it makes up with a dollar sign.</summary>
    private static bool IsMadeUp(string name) => name.Contains('$', StringComparison.Ordinal);

    private static string PathOf(JsonElement path) =>
        string.Join('.', path.EnumerateArray().Select(part => part.GetString()?.TrimStart('\\')));

    private CnfException Mismatch(string what) =>
        new(CircuitCodes.Malformed, $"This map is of another circuit: it {what}. Write both in one command.", _name);

    private void ReadLines(AigerCursor text)
    {
        while (text.Remaining > 0)
        {
            var fields = CommentReader.Decode(text.Line("a line")).Trim().Split(' ', 4);
            if (fields is [""] or ["ninitff", _])
                continue;
            var (kind, prefix) = fields[0] switch
            {
                "input" => ('i', ""),
                "init" => ('i', AigerNames.Initial),
                "output" => ('o', ""),
                "latch" => ('l', ""),
                "invlatch" => ('l', "!"),
                "wire" => (Wire, ""),
                _ => default,
            };
            if (kind == default
                || fields.Length < 4
                || !int.TryParse(fields[1], NumberStyles.None, CultureInfo.InvariantCulture, out var index)
                || !int.TryParse(fields[2], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var bit))
            {
                throw text.Error("This is not a line of a map from Yosys, such as 'input 3 0 data'.");
            }

            if (!IsMadeUp(fields[3]))
            {
                _entries.Add(
                    new MappedBit(kind, index, prefix + (bit < 0 ? Invariant($"{fields[3]}[{bit}]") : fields[3]), bit));
            }
        }
    }

    private void ReadJson(ArraySegment<byte> bytes)
    {
        try
        {
            using var document = JsonDocument.Parse(bytes.AsMemory());
            var root = document.RootElement;
            _ = root.GetProperty("inputs");
            foreach (var list in new[] { "inputs", "clocks", "seqs", "inits" })
            {
                var prefix = list == "inits" ? AigerNames.Initial : "";
                foreach (var bit in ListOf(root, list).Where(bit => !IsMadeUp(PathOf(bit.GetProperty("path")))))
                {
                    var (input, offset) = (bit.GetProperty("input").GetUInt32(), bit.GetProperty("offset").GetInt32());
                    var name = prefix + PathOf(bit.GetProperty("path"));
                    _entries.Add(new MappedBit('i', int.CreateSaturating(input), name, offset));
                }
            }

            foreach (var (list, kind) in new[] { ("asserts", 'b'), ("assumes", 'c') })
            {
                _entries.AddRange(
                    ListOf(root, list).Select((path, index) => new MappedBit(kind, index, CellName(path), 0)));
            }
        }
        catch (Exception fault)
            when (fault is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new CnfException(
                CircuitCodes.Malformed, $"This is not a witness map from Yosys. {fault.Message}", _name);
        }

        static JsonElement[] ListOf(JsonElement root, string name) =>
            root.TryGetProperty(name, out var list) ? [.. list.EnumerateArray()] : [];

        // An assertion without a label is called like $assert$fifo.v:13$10, which holds its place.
        static string CellName(JsonElement path) =>
            PathOf(path).Split('$') is [.., "assert" or "assume" or "check", var place, _] ? place : PathOf(path);
    }

    private readonly record struct MappedBit(char Kind, int Index, string Name, int Bit);
}
