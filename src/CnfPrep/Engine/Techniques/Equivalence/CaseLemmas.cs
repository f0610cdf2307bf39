using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Proves a clause that unit propagation gives only once a few variables are assigned. The clause is in the proof,
/// and not in the formula, until this is disposed.
/// </summary>
internal sealed class CaseLemmas : IDisposable
{
    private readonly IDerivationLog _proof;
    private readonly FlatList<Literal> _lemma = new();

    public CaseLemmas(IDerivationLog proof, ReadOnlySpan<Literal> clause, ReadOnlySpan<Literal> variables)
    {
        _proof = proof;
        _lemma.AddRange(clause);
        _lemma.Truncate(SortedLiterals.Normalise(_lemma.Span));
        Prove(variables);
    }

    public void Dispose() => _proof.Delete(_lemma.Span);

    // Once one case is a lemma, propagation turns to the other, so the last split needs only one.
    private void Prove(ReadOnlySpan<Literal> variables)
    {
        while (!variables.IsEmpty && (_lemma.Span.Contains(variables[0]) || _lemma.Span.Contains(~variables[0])))
            variables = variables[1..];
        if (variables.IsEmpty)
        {
            _proof.Add(_lemma.Span);
            return;
        }

        ReadOnlySpan<Literal> cases = [variables[0], ~variables[0]];
        cases = variables.Length == 1 ? cases[..1] : cases;
        foreach (var literal in cases)
        {
            _lemma.Add(literal);
            Prove(variables[1..]);
            _lemma.Pop();
        }

        _proof.Add(_lemma.Span);
        foreach (var literal in cases)
        {
            _lemma.Add(literal);
            _proof.Delete(_lemma.Span);
            _lemma.Pop();
        }
    }
}
