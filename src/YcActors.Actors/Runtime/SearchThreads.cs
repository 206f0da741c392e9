namespace YcActors.Actors.Runtime;

/// <summary>
/// The node's few threads for cranes' searches. On the thread pool, searches would stall Akka's scheduler and with it the cluster's heartbeats.
/// Each crane has one search at a time, so the queues are no longer than the list of cranes.
/// </summary>
internal sealed class SearchThreads : IDisposable
{
    private readonly PriorityQueue<Action, (Rank Rank, long Ticket)> _waiting = new();
    private long _tickets;
    private volatile int _urgent;
    private volatile int _cranes;
    private volatile int _idleThreads;
    private volatile bool _closed;

    /// <summary>Leaves one core to the actors where there are several.</summary>
    public SearchThreads()
        : this(Math.Clamp(Environment.ProcessorCount - 1, 1, 8))
    {
    }

    internal SearchThreads(int count)
    {
        for (var index = 0; index < count; index++)
            new Thread(Work) { Name = $"crane search {index}", IsBackground = true }.Start();
    }

    private enum Rank { Urgent, CanWait, Last }

    /// <summary>Whether a search that can wait should end now: a crane without a fresh plan needs the thread.</summary>
    public bool IsThreadWanted => _closed || _urgent > _idleThreads;

    /// <summary>Whether work given to <see cref="RunLast"/> should end now: any crane's search needs the thread.</summary>
    public bool IsCraneWaiting => _closed || _cranes > _idleThreads;

    public void Run(Action search, bool canWait) => Enqueue(search, canWait ? Rank.CanWait : Rank.Urgent);

    /// <summary>Makes a search urgent, unless it has begun.</summary>
    public void Hurry(Action search)
    {
        lock (_waiting)
        {
            if (!_waiting.Remove(search, out _, out var turn))
                return;
            Count(turn.Rank, -1);
            Enqueue(search, Rank.Urgent);
        }
    }

    /// <summary>Runs when no crane's search waits. The caller bounds how much of such work there is.</summary>
    public void RunLast(Action work) => Enqueue(work, Rank.Last);

    public void Dispose()
    {
        lock (_waiting)
        {
            _closed = true;
            Monitor.PulseAll(_waiting);
        }
    }

    private void Enqueue(Action work, Rank rank)
    {
        lock (_waiting)
        {
            _waiting.Enqueue(work, (rank, _tickets++));
            Count(rank, 1);
            Monitor.Pulse(_waiting);
        }
    }

    private void Count(Rank rank, int change)
    {
        _urgent += rank == Rank.Urgent ? change : 0;
        _cranes += rank == Rank.Last ? 0 : change;
    }

    private void Work()
    {
        while (Take() is { } search)
            search();
    }

    private Action? Take()
    {
        lock (_waiting)
        {
            _idleThreads++;
            while (!_closed && _waiting.Count == 0)
                Monitor.Wait(_waiting);
            _idleThreads--;
            if (_closed || !_waiting.TryDequeue(out var search, out var turn))
                return null;
            Count(turn.Rank, -1);
            return search;
        }
    }
}
