using System.Runtime.CompilerServices;
using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>A clause in a literal's list, with enough about it that most questions need not fetch the clause.</summary>
internal readonly struct Occurrence
{
    // One word, so that it travels in one register: the detail above, the clause and a binary flag below.
    private readonly long _bits;

    private Occurrence(int clause, int detail) => _bits = ((long)detail << 32) | (uint)clause;

    public ClauseRef Clause => new((int)_bits & int.MaxValue);

    public bool IsBinary => (int)_bits < 0;

    /// <summary>A binary clause's other literal.</summary>
    public Literal Other => new((int)(_bits >> 32));

    /// <summary>For any other clause, a bit for each of its variables but that of the list.</summary>
    public uint Signature => (uint)(_bits >> 32);

    public static Occurrence OfBinary(ClauseRef clause, Literal other) => new(clause.Offset | int.MinValue, other.Code);

    public static Occurrence Of(ClauseRef clause, uint signature) => new(clause.Offset, (int)signature);

    public static uint SignatureOf(Literal literal) => 1u << (int)(((uint)literal.Variable * 0x9E3779B1u) >> 27);
}

/// <summary>The signatures of one clause, as the list of each of its literals has them.</summary>
internal readonly struct Signatures
{
    private readonly uint _once;
    private readonly uint _twice;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Signatures(ReadOnlySpan<Literal> literals)
    {
        var once = 0u;
        var twice = 0u;
        foreach (var literal in literals)
        {
            twice |= once & Occurrence.SignatureOf(literal);
            once |= Occurrence.SignatureOf(literal);
        }

        _once = once;
        _twice = twice;
    }

    public uint Without(Literal literal) => (_once & ~Occurrence.SignatureOf(literal)) | _twice;
}
