using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>What a worker leaves from a fixed number of steps: clauses for the others, and its proof.</summary>
internal sealed class Epoch : IDerivationLog
{
    private readonly FixedClauses _shared = new();
    private readonly FlatList<int> _glues = new();
    private readonly FixedClauses _proofSteps = new();
    private readonly FlatList<bool> _isDeletion = new();

    public void Share(ReadOnlySpan<Literal> clause, int glue)
    {
        _shared.Add(clause);
        _glues.Add(glue);
    }

    /// <summary>Any number of threads may do this at once.</summary>
    public void ShareWith(CdclSearch search)
    {
        for (var index = 0; index < _shared.Count; index++)
            search.Import(_shared[index], _glues[index]);
    }

    public void Add(ReadOnlySpan<Literal> clause) => Note(clause, isDeletion: false);

    public void Delete(ReadOnlySpan<Literal> clause) => Note(clause, isDeletion: true);

    public void WriteTo(IDerivationLog proof)
    {
        for (var index = 0; index < _proofSteps.Count; index++)
        {
            if (_isDeletion[index])
                proof.Delete(_proofSteps[index]);
            else
                proof.Add(_proofSteps[index]);
        }
    }

    private void Note(ReadOnlySpan<Literal> clause, bool isDeletion)
    {
        _proofSteps.Add(clause);
        _isDeletion.Add(isDeletion);
    }
}
