using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>Writes a proof as text or binary DRAT. Nothing is complete before <see cref="Flush"/>.</summary>
internal sealed class DratWriter(Stream stream, bool binary) : IProofSink
{
    private readonly ProofOutput _output = new(stream, binary);

    public void Add(ReadOnlySpan<int> clause)
    {
        _output.BeginAddition();
        _output.Write(clause);
        _output.EndStep();
    }

    public void Delete(ReadOnlySpan<int> clause)
    {
        _output.BeginDeletion();
        _output.Write(clause);
        _output.EndStep();
    }

    public void Flush() => _output.Flush();
}
