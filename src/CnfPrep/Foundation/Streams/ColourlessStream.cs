namespace CnfPrep.Foundation;

/// <summary>Drops terminal escape sequences, which reach a file when a solver's console is captured.</summary>
internal sealed class ColourlessStream(Stream source) : ForwardStream
{
    private const byte Escape = 0x1B;

    private State _state;

    private enum State
    {
        Text,
        AfterEscape,
        InSequence,
    }

    public override int Read(Span<byte> buffer)
    {
        for (var count = source.Read(buffer); count > 0; count = source.Read(buffer))
        {
            if (_state == State.Text && !buffer[..count].Contains(Escape))
                return count;

            var kept = 0;
            foreach (var next in buffer[..count])
            {
                if (Keeps(next))
                    buffer[kept++] = next;
            }

            if (kept > 0)
                return kept;
        }

        return 0;
    }

    private bool Keeps(byte next)
    {
        var isText = _state == State.Text || next < ' ';
        _state = (_state, next) switch
        {
            (_, Escape) => State.AfterEscape,
            (State.AfterEscape, (byte)'[' or (byte)'(') or (State.InSequence, >= 0x20 and < 0x40) => State.InSequence,
            _ => State.Text,
        };
        return isText && next != Escape;
    }
}
