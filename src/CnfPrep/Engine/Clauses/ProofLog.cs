using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>Takes the steps of a proof in the engine's literals.</summary>
internal interface IDerivationLog
{
    void Add(ReadOnlySpan<Literal> clause);

    void Delete(ReadOnlySpan<Literal> clause);
}

/// <summary>
/// Passes proof steps on in the original's numbers. Variables that only the proof has get the first free ones.
/// </summary>
internal sealed class ProofLog(IProofSink sink, IVariables variables) : IDerivationLog
{
    private readonly FlatList<int> _numbers = new();

    public void Add(ReadOnlySpan<Literal> clause) => sink.Add(ToDimacs(clause));

    public void Delete(ReadOnlySpan<Literal> clause) => sink.Delete(ToDimacs(clause));

    private Span<int> ToDimacs(ReadOnlySpan<Literal> clause)
    {
        _numbers.Clear();
        var numbers = _numbers.Append(clause.Length);
        for (var i = 0; i < clause.Length; i++)
        {
            var literal = clause[i];
            var beyond = literal.Variable - variables.Count;
            numbers[i] = beyond < 0 ? variables.ToDimacs(literal) : literal.Signed(variables.MaxNumber + 1 + beyond);
        }

        return numbers;
    }
}
