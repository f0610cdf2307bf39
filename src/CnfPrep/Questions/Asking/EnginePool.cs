namespace CnfPrep.Questions;

/// <summary>One question's right to work, with an engine that is made only if the question needs one.</summary>
internal sealed class Lease(Func<CancellationToken, QueryEngine> create, CancellationToken cancellation)
{
    public QueryEngine Engine => Held ??= create(cancellation);

    public CancellationToken Cancellation => cancellation;

    public QueryEngine? Held { get; set; }

    /// <summary>A model that has some literals; or null.</summary>
    public Model? Find(int[] literals) =>
        Engine.Solve(literals, cancellation) == SolveStatus.Satisfiable ? Engine.ReadModel(literals) : null;
}

/// <summary>Gives questions their turns, up to a number at once, and lends each an engine of its own.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The semaphore has no handle.")]
internal sealed class EnginePool(int size, Func<CancellationToken, QueryEngine> create)
{
    private readonly SemaphoreSlim _free = new(size);

    // The engine that was used last knows most about the questions being asked.
    private readonly Stack<QueryEngine> _idle = [];

    public T Ask<T>(Func<Lease, T> question, CancellationToken cancellation)
    {
        _free.Wait(cancellation);
        return Answer(question, cancellation);
    }

    /// <summary>It holds no thread while it waits for its turn.</summary>
    public async Task<T> AskAsync<T>(Func<Lease, T> question, CancellationToken cancellation)
    {
        await _free.WaitAsync(cancellation).ConfigureAwait(false);
        return Answer(question, cancellation);
    }

    private T Answer<T>(Func<Lease, T> question, CancellationToken cancellation)
    {
        var lease = new Lease(create, cancellation);
        try
        {
            lock (_idle)
                lease.Held = _idle.TryPop(out var engine) ? engine : null;
            return question(lease);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // Cancellation comes only between steps. Anything else, such as a lack of memory, may have left one half
            // done.
            lease.Held = null;
            throw;
        }
        finally
        {
            lock (_idle)
            {
                if (lease.Held is not null)
                    _idle.Push(lease.Held);
            }

            _free.Release();
        }
    }
}
