using CnfPrep.Formulas;

namespace CnfPrep.Clauses;

/// <summary>A clause in a literal's list, with enough about it that most questions need not fetch the clause.</summary>
internal readonly struct Occurrence
{
    private readonly int _clause;
    private readonly int _detail;

    private Occurrence(int clause, int detail) => (_clause, _detail) = (clause, detail);

    public ClauseRef Clause => new(_clause & int.MaxValue);

    public bool IsBinary => _clause < 0;

    /// <summary>A binary clause's other literal.</summary>
    public Literal Other => new(_detail);

    /// <summary>For any other clause, a bit for each of its variables.</summary>
    public uint Signature => (uint)_detail;

    public static Occurrence OfBinary(ClauseRef clause, Literal other) => new(clause.Offset | int.MinValue, other.Code);

    public static Occurrence Of(ClauseRef clause, uint signature) => new(clause.Offset, (int)signature);

    public static uint SignatureOf(Literal literal) => 1u << (int)(((uint)literal.Variable * 0x9E3779B1u) >> 27);

    public static uint SignatureOf(ReadOnlySpan<Literal> literals)
    {
        var signature = 0u;
        foreach (var literal in literals)
            signature |= SignatureOf(literal);
        return signature;
    }
}
