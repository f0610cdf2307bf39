using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// An entry in a watch list, and equally the reason for an assignment. A binary clause lives wholly in its two
/// watches; a longer one lies at an offset, and the literal is a blocker that often shows it satisfied.
/// </summary>
internal readonly struct Watch(Literal literal, int word)
{
    // Fields, so that a binary reason can be read as a span of one literal.
    public readonly Literal Literal = literal;
    public readonly int Word = word;

    /// <summary>The reason of a decision.</summary>
    public static Watch None => new(Literal.None, -1);

    public bool IsNone => Literal.IsNone;

    public bool IsBinary => Word < 0;

    public int BinaryTag => ~Word;

    public int Offset => Word;

    public static Watch OfBinary(Literal other, int tag) => new(other, ~tag);
}

/// <summary>
/// A propagator's own copies of its longer clauses, whose literals it reorders. Each has a tag for the owner's use.
/// </summary>
internal sealed class WatchedClauses
{
    private const int HeaderLength = 3;

    private readonly FlatList<int> _words = new();

    public int End => _words.Count;

    public ClauseView View => new(_words.Span);

    public Span<Literal> this[int offset]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => View[offset];
    }

    public ref int Tag(int offset) => ref View.Tag(offset);

    public int Next(int offset) => offset + HeaderLength + _words[offset];

    public void Reserve(long clauses, long literals) =>
        _words.ReserveUnread((HeaderLength * clauses) + literals);

    public int Add(ReadOnlySpan<Literal> literals, int tag)
    {
        var offset = End;
        var words = _words.Append(HeaderLength + literals.Length);
        words[0] = literals.Length;
        words[1] = tag;
        words[2] = 2;
        MemoryMarshal.Cast<Literal, int>(literals).CopyTo(words[HeaderLength..]);
        return offset;
    }

    /// <summary>Moves a clause down over removed ones, and returns the offset after it.</summary>
    public int MoveDown(int offset, int target)
    {
        var length = Next(offset) - offset;
        _words.Slice(offset, length).CopyTo(_words.Slice(target, length));
        return target + length;
    }

    public void Truncate(int end) => _words.Truncate(end);

    public void ReleaseSpare() => _words.ReleaseSpare();

    public void TrimExcess() => _words.TrimExcess();

    /// <summary>The clauses until one is added. For a hot loop to hold in a local.</summary>
    public readonly ref struct ClauseView
    {
        private readonly FlatView<int> _words;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ClauseView(Span<int> words) => _words = words;

        public Span<Literal> this[int offset]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => MemoryMarshal.CreateSpan(
                ref Unsafe.As<int, Literal>(ref _words[offset + HeaderLength]), _words[offset]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ref int Tag(int offset) => ref _words[offset + 1];

        /// <summary>Where the last search for a watch ended. Resuming there keeps long clauses linear.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public ref int SearchStart(int offset) => ref _words[offset + 2];

        /// <summary>For a binary watch it takes the first clause, which costs less than a branch.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Prefetch(Watch watch) => _words.Prefetch(watch.Word & ~(watch.Word >> 31));
    }
}
