using Microsoft.Extensions.Hosting;
using Serilog;
using YcActors.Actors.Runtime;
using YcActors.Storage.Databases;
using YcActors.Storage.History;
using YcActors.Yard.Past;

namespace YcActors.Actors.History;

/// <summary>
/// Writes this node's history in batches, behind the acknowledgements. Its queue is only in memory: until an entry is
/// written, the journal that it was read from is kept, and a restart reads it from there again.
/// </summary>
internal sealed class HistoryWriter(Database database, DispatcherSettings settings) : BackgroundService
{
    private const int MostInATransaction = 200;

    private static readonly TimeSpan Gather = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan RestAfterFailure = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private readonly SemaphoreSlim _wake = new(0);
    private readonly Queue<HistoryEntry> _queue = [];

    // On a full disk, rows restart again and again, and each time bring the same entries.
    private readonly HashSet<HistoryEntry> _queued = [];
    private readonly Queue<(long Count, TaskCompletionSource Done)> _waiting = [];

    /// <summary>How many entries this node has written.</summary>
    public long Written { get; private set; }

    public int Unwritten => _queue.Count;

    public void Add(params IEnumerable<HistoryEntry> entries)
    {
        foreach (var entry in entries)
        {
            if (settings.Clock.GetUtcNow() - entry.Time > settings.Keep)
                continue;
            lock (_lock)
            {
                if (_queued.Add(entry))
                    _queue.Enqueue(entry);
            }
        }
    }

    /// <summary>Ends once all that has been added so far is in the tables. It never fails.</summary>
    public Task Flushed()
    {
        lock (_lock)
        {
            var count = Written + _queue.Count;
            if (count == Written)
                return Task.CompletedTask;
            if (_waiting.LastOrDefault() is var (last, same) && last == count)
                return same.Task;
            var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            _waiting.Enqueue((count, done));
            _wake.Release();
            return done.Task;
        }
    }

    public override void Dispose()
    {
        base.Dispose();
        _wake.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        for (var (stopping, failing) = (false, false); !stopping;)
        {
            Task pause = failing ? Task.Delay(RestAfterFailure, stoppingToken) : _wake.WaitAsync(Gather, stoppingToken);
            await pause.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            stopping = stoppingToken.IsCancellationRequested;
            try
            {
                await WriteQueued();
                failing = false;
            }
            catch (Exception cause)
            {
                if (!failing)
                    Log.Warning("The history is behind, and will catch up: {Cause}", PostgresFailure.Describe(cause));
                failing = true;
            }
        }
    }

    private async Task WriteQueued()
    {
        for (var left = Unwritten; left > 0; left -= MostInATransaction)
        {
            HistoryEntry[] batch;
            lock (_lock)
                batch = [.. _queue.Take(MostInATransaction)];
            await database.Write(transaction => transaction.Store(batch));
            lock (_lock)
            {
                foreach (var _ in batch)
                    _queued.Remove(_queue.Dequeue());
                Written += batch.Length;
                while (_waiting.TryPeek(out var waiter) && waiter.Count <= Written)
                    _waiting.Dequeue().Done.SetResult();
            }
        }
    }
}
