namespace CnfPrep.Questions;

/// <summary>Lends each question an engine of its own. Engines are made as they are needed, up to a number.</summary>
internal sealed class EnginePool(int size, Func<CancellationToken, QueryEngine> create)
{
    private const int PollMilliseconds = 5;

    // The engine that was used last knows most about the questions being asked.
    private readonly Stack<QueryEngine> _idle = [];
    private int _lent;

    public T Ask<T>(Func<QueryEngine, T> question, CancellationToken cancellation)
    {
        var engine = Borrow(cancellation);
        try
        {
            return question(engine ??= create(cancellation));
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // Cancellation comes only between steps. Anything else, such as a lack of memory, may have left one half
            // done.
            engine = null;
            throw;
        }
        finally
        {
            Return(engine);
        }
    }

    /// <summary>For work that needs no engine, but as much memory as one.</summary>
    public T InTurn<T>(Func<T> work, CancellationToken cancellation)
    {
        var engine = Borrow(cancellation);
        try
        {
            return work();
        }
        finally
        {
            Return(engine);
        }
    }

    private QueryEngine? Borrow(CancellationToken cancellation)
    {
        lock (_idle)
        {
            cancellation.ThrowIfCancellationRequested();
            while (_lent == size)
            {
                Monitor.Wait(_idle, PollMilliseconds);
                cancellation.ThrowIfCancellationRequested();
            }

            _lent++;
            return _idle.TryPop(out var engine) ? engine : null;
        }
    }

    private void Return(QueryEngine? engine)
    {
        lock (_idle)
        {
            if (engine is not null)
                _idle.Push(engine);
            _lent--;
            Monitor.Pulse(_idle);
        }
    }
}
