using System.Runtime.ExceptionServices;

namespace CnfPrep.Foundation;

/// <summary>Parallel work on plain threads, the calling one among them. One piece of work starts no thread.</summary>
internal static class ParallelWork
{
    /// <summary>
    /// Works through items, largest first so that no long one starts last. Each is told how many threads it may use.
    /// </summary>
    public static void ForEach<T>(
        IReadOnlyList<T> items, Func<T, long> sizeOf, int threads, Action<T, int> work, CancellationToken cancellation)
    {
        var queue = items.Count > 1 ? [.. items.OrderByDescending(sizeOf)] : items;
        var workers = Math.Clamp(queue.Count, 1, threads);
        var taken = -1;
        Together([.. Enumerable.Repeat(Drain, workers)]);

        void Drain()
        {
            for (int index; (index = Interlocked.Increment(ref taken)) < queue.Count;)
            {
                cancellation.ThrowIfCancellationRequested();
                work(queue[index], threads / workers);
            }
        }
    }

    /// <summary>Runs actions at once, waits for them all, and then throws the first exception, if any.</summary>
    public static void Together(params Action[] actions)
    {
        ExceptionDispatchInfo? fault = null;
        var helpers = Array.ConvertAll(
            actions[1..], action => new Thread(() => Attempt(action)) { IsBackground = true });
        foreach (var helper in helpers)
            helper.Start();
        Attempt(actions[0]);
        foreach (var helper in helpers)
            helper.Join();
        fault?.Throw();

        void Attempt(Action action)
        {
            try
            {
                action();
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref fault, ExceptionDispatchInfo.Capture(exception), null);
            }
        }
    }
}
