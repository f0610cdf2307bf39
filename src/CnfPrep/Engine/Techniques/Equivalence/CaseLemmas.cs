using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// Proves a clause that unit propagation gives only once a few variables are assigned. The clause is in the proof,
/// and not in the formula, until this is disposed.
/// </summary>
internal sealed class CaseLemmas : IDisposable
{
    private readonly IDerivationLog _proof;
    private readonly Literal[] _lemma;

    public CaseLemmas(IDerivationLog proof, ReadOnlySpan<Literal> clause, ReadOnlySpan<Literal> variables)
    {
        var literals = clause.ToArray();
        _proof = proof;
        _lemma = literals[..SortedLiterals.Normalise(literals)];
        Prove(proof, _lemma, variables);
    }

    /// <summary>Adds a clause for good. Once one case is a lemma, propagation turns to the other.</summary>
    public static void Prove(IDerivationLog proof, ReadOnlySpan<Literal> clause, ReadOnlySpan<Literal> variables)
    {
        while (!variables.IsEmpty && (clause.Contains(variables[0]) || clause.Contains(~variables[0])))
            variables = variables[1..];

        // So the last split needs only one case.
        ReadOnlySpan<Literal> cases = variables.Length > 1 ? [variables[0], ~variables[0]] : variables;
        foreach (var literal in cases)
            Prove(proof, [.. clause, literal], variables[1..]);
        proof.Add(clause);
        foreach (var literal in cases)
            proof.Delete([.. clause, literal]);
    }

    public void Dispose() => _proof.Delete(_lemma);
}
