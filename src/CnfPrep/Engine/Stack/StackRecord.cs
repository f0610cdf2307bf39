using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// A step of a covered record: if the first <paramref name="PrefixLength"/> literals are false, the one at
/// <paramref name="Pivot"/> is set true.
/// </summary>
internal readonly record struct CoveredStep(int Pivot, int PrefixLength);

internal enum RecordKind
{
    /// <summary>If the clause is false, its first literal is set true.</summary>
    Blocked,

    /// <summary>If the clause is false, several of its first literals are set true.</summary>
    SetBlocked,

    /// <summary>The clause is extended, and has steps over prefixes of the extension.</summary>
    Covered,
}

/// <summary>One removed clause, with the steps that make it true again.</summary>
internal readonly ref struct StackRecord(ReadOnlySpan<int> words)
{
    public const int KindBits = 2;

    private readonly ReadOnlySpan<int> _words = words;

    public RecordKind Kind => (RecordKind)(_words[0] & ((1 << KindBits) - 1));

    public ReadOnlySpan<Literal> Clause => Literals(_words[0] >> KindBits);

    /// <summary>The clause, followed by its covered literals if it has any.</summary>
    public ReadOnlySpan<Literal> Extension => Literals(Kind == RecordKind.Covered ? _words[1] : _words[0] >> KindBits);

    /// <summary>The literals set true when the clause is false. Empty in a covered record.</summary>
    public ReadOnlySpan<Literal> BlockingSet =>
        Literals(Kind == RecordKind.Blocked ? 1 : Kind == RecordKind.SetBlocked ? _words[1] : 0);

    /// <summary>Oldest first. Empty unless the record is covered.</summary>
    public ReadOnlySpan<CoveredStep> Steps =>
        Kind == RecordKind.Covered ? MemoryMarshal.Cast<int, CoveredStep>(_words[(2 + _words[1])..]) : [];

    /// <summary>The number of literals that the record may set true, counting repeats.</summary>
    public int FlipCount => BlockingSet.Length + Steps.Length;

    /// <summary>
    /// The words before the literals: the header is followed by one more, except in the commonest kind.
    /// </summary>
    public int HeaderLength => Kind == RecordKind.Blocked ? 1 : 2;

    public static void MakeTrue(Span<bool> isTrue, Literal literal)
    {
        isTrue[literal.Code] = true;
        isTrue[(~literal).Code] = false;
    }

    public Literal Flip(int index) => Kind == RecordKind.Covered ? Extension[Steps[index].Pivot] : BlockingSet[index];

    /// <summary>Repairs an assignment, given as the truth of each literal, in time linear in the record.</summary>
    public void Replay(Span<bool> isTrue)
    {
        var extension = Extension;
        var firstTrue = 0;
        while (firstTrue < extension.Length && !isTrue[extension[firstTrue].Code])
            firstTrue++;

        if (firstTrue == extension.Length)
        {
            foreach (var literal in BlockingSet)
                MakeTrue(isTrue, literal);
        }

        var steps = Steps;
        for (var i = steps.Length - 1; i >= 0; i--)
        {
            if (firstTrue >= steps[i].PrefixLength)
            {
                firstTrue = steps[i].Pivot;
                MakeTrue(isTrue, extension[firstTrue]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Literal> Literals(int count) =>
        MemoryMarshal.Cast<int, Literal>(_words.Slice(HeaderLength, count));
}
