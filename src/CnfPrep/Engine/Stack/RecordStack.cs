using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>The clauses whose removal lost information, oldest first. Replaying it backwards repairs a model.</summary>
internal sealed class RecordStack(int capacity = 16)
{
    private readonly FlatList<int> _words = new(capacity);
    private readonly FlatList<int> _ends = new(capacity / 3 + 1);

    public int Count => _ends.Count;

    public int SizeInWords => _words.Count;

    public StackRecord this[int index] => new(WordsOf(index));

    public void PushBlocked(ReadOnlySpan<Literal> clause, Literal pivot)
    {
        FlatView<int> words = _words.Append(clause.Length + 1);
        words[0] = Header(RecordKind.Blocked, clause.Length);

        // The first literal and the pivot change places.
        var swap = clause[0].Code ^ pivot.Code;
        for (var i = 0; i < clause.Length; i++)
            words[i + 1] = clause[i].Code ^ (swap & -(clause[i] == pivot ? 1 : 0));
        words[1] = pivot.Code;
        _ends.Add(_words.Count);
    }

    /// <summary>Pushes a clause whose first <paramref name="setSize"/> literals block it together.</summary>
    public void PushSetBlocked(ReadOnlySpan<Literal> clause, int setSize)
    {
        _words.Add(Header(setSize == 1 ? RecordKind.Blocked : RecordKind.SetBlocked, clause.Length));
        if (setSize != 1)
            _words.Add(setSize);
        _words.AddRange(MemoryMarshal.Cast<Literal, int>(clause));
        _ends.Add(_words.Count);
    }

    /// <summary>
    /// Pushes the clause that the first <paramref name="clauseLength"/> literals of the extension make up.
    /// </summary>
    public void PushCovered(ReadOnlySpan<Literal> extension, int clauseLength, ReadOnlySpan<CoveredStep> steps)
    {
        _words.Add(Header(RecordKind.Covered, clauseLength));
        _words.Add(extension.Length);
        _words.AddRange(MemoryMarshal.Cast<Literal, int>(extension));
        _words.AddRange(MemoryMarshal.Cast<CoveredStep, int>(steps));
        _ends.Add(_words.Count);
    }

    public void Clear()
    {
        _words.Clear();
        _ends.Clear();
    }

    /// <summary>Pushes all records of another stack, with each literal replaced.</summary>
    public void PushRenamed(RecordStack other, Func<Literal, Literal> rename)
    {
        for (var index = 0; index < other.Count; index++)
        {
            _words.AddRange(other.WordsOf(index));
            _ends.Add(_words.Count);
            var record = this[Count - 1];
            foreach (ref var code in WordsOf(Count - 1).Slice(record.HeaderLength, record.Extension.Length))
                code = rename(new Literal(code)).Code;
        }
    }

    public void RemoveWhere(Func<int, bool> isRemoved)
    {
        var kept = 0;
        var keptWords = 0;
        var start = 0;
        for (var index = 0; index < Count; index++)
        {
            var words = _words.Span[start.._ends[index]];
            start = _ends[index];
            if (isRemoved(index))
                continue;
            words.CopyTo(_words.Span[keptWords..]);
            keptWords += words.Length;
            _ends[kept++] = keptWords;
        }

        _words.Truncate(keptWords);
        _ends.Truncate(kept);
    }

    public RecordStack Copy()
    {
        var copy = new RecordStack(_words.Count);
        copy._words.AddRange(_words.Span);
        copy._ends.AddRange(_ends.Span);
        return copy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> WordsOf(int index)
    {
        var start = index == 0 ? 0 : _ends[index - 1];
        return _words.Slice(start, _ends[index] - start);
    }

    private static int Header(RecordKind kind, int clauseLength) => (clauseLength << StackRecord.KindBits) | (int)kind;
}
