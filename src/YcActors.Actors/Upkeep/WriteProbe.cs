using System.Diagnostics;
using System.Diagnostics.Metrics;
using Akka.Actor;
using YcActors.Actors.Runtime;
using YcActors.Storage.Databases;

namespace YcActors.Actors.Upkeep;

/// <summary>Whether the database takes this node's writes. An idle node must know too, so it tries one.</summary>
internal sealed class WriteProbe(Database database)
{
    /// <summary>How long a write may hang, and how long a failed one counts.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private static readonly Counter<long> Failures = DispatchMetrics.Meter.CreateCounter<long>(
        "writes_failed_total", description: "Writes that the database did not take.");

    private volatile Failure? _failure;
    private long _triedAt;

    /// <summary>Why this node is not ready, or null. Anyone may ask a probe, so the cause is only in the log.</summary>
    public string? Objection =>
        _failure is { } failure && (failure.IsOwn || Stopwatch.GetElapsedTime(failure.At) < Patience)
            ? "the database does not take writes, as on a full disk"
        : Volatile.Read(ref _triedAt) is > 0 and var tried && Stopwatch.GetElapsedTime(tried) > Patience
            ? "a write to the database has not ended"
        : null;

    public void Listen(ActorSystem system)
    {
        Failures.Add(0);
        system.EventStream.Subscribe(system.ActorOf(Props.Create(() => new Listener(this))), typeof(WriteFailed));
    }

    public async Task Try()
    {
        Volatile.Write(ref _triedAt, Stopwatch.GetTimestamp());
        try
        {
            // No node touches another's row, so one that freezes here holds nobody up.
            await database.Write(transaction => transaction.Run(
                "INSERT INTO yard_probe VALUES (@0); DELETE FROM yard_probe", Guid.NewGuid().ToString()));
            if (_failure is { IsOwn: true } past)
                _failure = past with { IsOwn = false };
        }
        catch
        {
            Note(isOwn: true);
            throw;
        }
        finally
        {
            Volatile.Write(ref _triedAt, 0);
        }
    }

    private void Note(bool isOwn)
    {
        Failures.Add(1);
        _failure = new(Stopwatch.GetTimestamp(), isOwn || _failure is { IsOwn: true });
    }

    /// <param name="IsOwn">The probe's own last write failed, which counts until one succeeds.</param>
    private sealed record Failure(long At, bool IsOwn);

    private sealed class Listener : ReceiveActor
    {
        public Listener(WriteProbe probe) => Receive<WriteFailed>(_ => probe.Note(isOwn: false));
    }
}
