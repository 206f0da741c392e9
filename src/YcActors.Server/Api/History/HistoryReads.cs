using System.Threading.RateLimiting;
using YcActors.Actors.History;
using YcActors.Actors.Runtime;
using YcActors.Storage.Databases;
using YcActors.Storage.History;

namespace YcActors.Server.Api.History;

/// <summary>
/// Keeps readers of the history out of the dispatcher's way. They ask no actor and take no thread from the pool, and
/// however many there are, they use a quarter of the cores at most, or one.
/// </summary>
internal sealed class HistoryReads(Database database, HistoryWriter writer) : IDisposable
{
    private const int MostWaiting = 64;

    // What this node has acknowledged is in the answer, unless the database is in trouble.
    private static readonly TimeSpan CatchUp = TimeSpan.FromSeconds(2);

    private readonly ConcurrencyLimiter _turns = new(new ConcurrencyLimiterOptions
    {
        PermitLimit = Math.Clamp(Environment.ProcessorCount / 4, 1, 4),
        QueueLimit = MostWaiting,
    });

    public async Task<T> Read<T>(Func<HistoryQueries, T> read, CancellationToken cancel)
    {
        await writer.Flushed().WaitAsync(CatchUp, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        using var turn = await _turns.AcquireAsync(cancellationToken: cancel);
        return turn.IsAcquired
            ? await Task.Factory.StartNew(
                () => read(new(database.Connections)), cancel, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            : throw new OverloadedException($"{MostWaiting} readers of the history are already waiting");
    }

    public void Dispose() => _turns.Dispose();
}
