using System.Globalization;

namespace CnfPrep.Formulas;

/// <summary>Gathers named bits into signals.</summary>
internal sealed class SignalTable
{
    private readonly OrderedDictionary<(string Name, bool IsIndexed), Word> _words = [];

    /// <summary>Splits <c>data[3]</c> into its name and its index. Any other name has no index.</summary>
    public static (string Name, int? Index) Split(string name)
    {
        var open = name.LastIndexOf('[');
        return open > 0
            && name.EndsWith(']')
            && int.TryParse(name.AsSpan((open + 1)..^1), NumberStyles.None, CultureInfo.InvariantCulture, out var index)
            ? (name[..open], index)
            : (name, null);
    }

    /// <summary>A name that is a port's and also a latch's is the port.</summary>
    public void Add(SignalKind kind, string name, int? index, Literal bit)
    {
        var word = WordOf(name, index, kind);
        if (RankOf(kind) < RankOf(word.Kind))
            _words[(name, index is not null)] = word = new Word(kind);
        if (kind == word.Kind)
            word.Bits.TryAdd(index ?? 0, bit);
    }

    /// <summary>Notes the input that holds a latch's value in step 0, in which the latch itself is 0.</summary>
    public void AddInitial(string name, int? index, Literal input) =>
        WordOf(name, index, SignalKind.State).InitialBits[index ?? 0] = input;

    public Signal[] ToSignals() =>
        [.. _words.SelectMany(entry => RunsOf(entry.Key.Name, entry.Key.IsIndexed, entry.Value))
            .OrderBy(at => at.Kind)];

    private static int RankOf(SignalKind kind) =>
        kind switch { SignalKind.Input => 0, SignalKind.Output => 1, SignalKind.State => 2, _ => 3 };

    private static IEnumerable<Signal> RunsOf(string name, bool isIndexed, Word word)
    {
        // Within a run, an index and its position rise together.
        var runs = word.Bits.Index().GroupBy(at => at.Item.Key - at.Index, at => at.Item).ToList();
        foreach (var run in runs)
        {
            var hasInitial = word.Kind == SignalKind.State && word.InitialBits.Count > 0;
            var initialBits = run.Select(bit => word.InitialBits.GetValueOrDefault(bit.Key, bit.Value));
            yield return new Signal(
                name, word.Kind, [.. run.Select(bit => bit.Value)], isIndexed ? run.First().Key : null)
            {
                InitialBits = hasInitial ? [.. initialBits] : null,
                IsWhole = runs.Count == 1 && word.Kind is SignalKind.Input or SignalKind.Output,
            };
        }
    }

    private Word WordOf(string name, int? index, SignalKind kind)
    {
        _words.TryAdd((name, index is not null), new Word(kind));
        return _words[(name, index is not null)];
    }

    private sealed record Word(SignalKind Kind)
    {
        public SortedDictionary<int, Literal> Bits { get; } = [];

        public Dictionary<int, Literal> InitialBits { get; } = [];
    }
}
