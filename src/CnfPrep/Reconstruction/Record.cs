using System.Runtime.InteropServices;
using CnfPrep.Formulas;

namespace CnfPrep.Reconstruction;

/// <summary>A step of a covered record: if the first <paramref name="PrefixLength"/> literals are false, the one at <paramref name="Pivot"/> is set true.</summary>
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
internal readonly ref struct Record
{
    public const int KindBits = 2;

    public Record(ReadOnlySpan<int> words)
    {
        Kind = (RecordKind)(words[0] & ((1 << KindBits) - 1));
        var clauseLength = words[0] >> KindBits;
        var (headerLength, literalCount, setSize) = Kind switch
        {
            RecordKind.Blocked => (1, clauseLength, 1),
            RecordKind.SetBlocked => (2, clauseLength, words[1]),
            _ => (2, words[1], 0),
        };
        Extension = MemoryMarshal.Cast<int, Literal>(words.Slice(headerLength, literalCount));
        Clause = Extension[..clauseLength];
        BlockingSet = Extension[..setSize];
        Steps = MemoryMarshal.Cast<int, CoveredStep>(words[(headerLength + literalCount)..]);
    }

    public RecordKind Kind { get; }

    public ReadOnlySpan<Literal> Clause { get; }

    /// <summary>The clause, followed by its covered literals if it has any.</summary>
    public ReadOnlySpan<Literal> Extension { get; }

    /// <summary>The literals set true when the clause is false. Empty in a covered record.</summary>
    public ReadOnlySpan<Literal> BlockingSet { get; }

    /// <summary>Oldest first. Empty unless the record is covered.</summary>
    public ReadOnlySpan<CoveredStep> Steps { get; }

    /// <summary>The number of literals that the record may set true, counting repeats.</summary>
    public int FlipCount => BlockingSet.Length + Steps.Length;

    public Literal Flip(int index) => Kind == RecordKind.Covered ? Extension[Steps[index].Pivot] : BlockingSet[index];

    /// <summary>Repairs an assignment, given as the truth of each literal, in time linear in the record.</summary>
    public void Replay(Span<bool> isTrue)
    {
        var firstTrue = 0;
        while (firstTrue < Extension.Length && !isTrue[Extension[firstTrue].Code])
            firstTrue++;

        if (firstTrue == Extension.Length)
        {
            foreach (var literal in BlockingSet)
                MakeTrue(isTrue, literal);
        }

        for (var i = Steps.Length - 1; i >= 0; i--)
        {
            if (firstTrue >= Steps[i].PrefixLength)
            {
                firstTrue = Steps[i].Pivot;
                MakeTrue(isTrue, Extension[firstTrue]);
            }
        }
    }

    private static void MakeTrue(Span<bool> isTrue, Literal literal)
    {
        isTrue[literal.Code] = true;
        isTrue[(~literal).Code] = false;
    }
}
