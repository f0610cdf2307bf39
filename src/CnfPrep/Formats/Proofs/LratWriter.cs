namespace CnfPrep.Formats;

/// <summary>Writes a proof as text or binary LRAT.</summary>
internal sealed class LratWriter(Stream stream, bool binary)
{
    private readonly ProofOutput _output = new(stream, binary);

    public void Add(int number, ReadOnlySpan<int> clause, ReadOnlySpan<int> hints)
    {
        _output.BeginAddition();
        _output.Write([number]);
        _output.Write(clause);
        _output.EndList();
        _output.Write(hints);
        _output.EndStep();
    }

    public void Delete(int lastNumber, ReadOnlySpan<int> numbers)
    {
        if (!binary)
            _output.Write([lastNumber]);
        _output.BeginDeletion();
        _output.Write(numbers);
        _output.EndStep();
    }

    public void Flush() => _output.Flush();
}
