namespace CnfPrep.Formulas;

/// <summary>Takes the steps of a clausal proof, in DIMACS numbers.</summary>
internal interface IProofSink
{
    /// <summary>A clause that follows by unit propagation, or that is RAT on its first literal.</summary>
    void Add(ReadOnlySpan<int> clause);

    void Delete(ReadOnlySpan<int> clause);
}
