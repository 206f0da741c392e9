using Akka.Actor;
using Akka.Event;
using Akka.Persistence;
using YcActors.Storage.Databases;

namespace YcActors.Actors.Runtime;

/// <summary>
/// A persistent actor whose journal stays short. One that writes changes overrides <see cref="Snapshot"/>;
/// one that writes its whole state each time needs only its last entry.
/// </summary>
internal abstract class DurableActor : ReceivePersistentActor
{
    private static long _quietUntilMs;

    private readonly (string Property, string Id) _logName;
    private long _snapshotAt;

    /// <param name="persistenceId">Its name in the journal.</param>
    /// <param name="logProperty">The property that names it in the log, such as <c>CraneId</c>.</param>
    /// <param name="id">That property's value.</param>
    protected DurableActor(string persistenceId, string logProperty, string id)
    {
        (PersistenceId, _logName) = (persistenceId, (logProperty, id));
    }

    public sealed override string PersistenceId { get; }

    // Without snapshots to look for, an actor starts one query sooner.
    public sealed override Recovery Recovery => Snapshot is null ? new(SnapshotSelectionCriteria.None) : Recovery.Default;

    // Most of the tens of thousands of jobs and vehicles never log.
    protected new ILoggingAdapter Log => field ??= Context.GetLogger().WithContext(_logName.Property, _logName.Id);

    protected virtual Func<object>? Snapshot => null;

    protected virtual int WritesBetweenCompactions => 64;

    /// <summary>Ends once nothing needs the entries written so far, so that a snapshot may replace them.</summary>
    protected virtual Task EntriesAreSpent() => Task.CompletedTask;

    /// <summary>Stops, because the actor is idle or is to run on another node.</summary>
    protected virtual void MakeWay() => Context.Stop(Self);

    protected void RecoverSnapshot<T>(Action<T> apply) => Recover<SnapshotOffer>(offer =>
    {
        _snapshotAt = offer.Metadata.SequenceNr;
        apply((T)offer.Snapshot);
    });

    /// <summary>Writes an entry. No other command is handled until <paramref name="written"/> has run.</summary>
    protected void Write(object entry, Action written) => Persist(entry, _ => AfterWrite(written));

    /// <summary>Does the same for an actor's whole state, unless that is the very one that it has.</summary>
    protected void WriteIfChanged(object present, object next, Action written)
    {
        if (ReferenceEquals(next, present))
            written();
        else
            Write(next, written);
    }

    /// <summary>Writes an entry while other commands go on, so that many entries share one transaction.</summary>
    protected void WriteAlongside(object entry, Action written) => PersistAsync(entry, _ => AfterWrite(written));

    /// <summary>Lets <see cref="Storing{T}"/> write for a task that runs outside the mailbox.</summary>
    protected void StoreOnRequest<T>(Action<T> apply)
        where T : class
    {
        Recover(apply);
        Command<Store<T>>(store => Write(store.Entry, () =>
        {
            apply(store.Entry);
            Sender.Tell(store);
        }));
    }

    protected Func<T, Task> Storing<T>()
    {
        var self = Self;
        return entry => self.Request<Store<T>>(new Store<T>(entry));
    }

    protected override bool AroundReceive(Receive receive, object message)
    {
        DispatchMetrics.Messages.Add(1);
        return base.AroundReceive(receive, message);
    }

    // These are rare, and a handler for each would be built anew for every actor.
    protected override void Unhandled(object message)
    {
        switch (message)
        {
            case StopEntity:
                MakeWay();
                break;
            case Ping:
                Sender.Tell(message);
                break;
            case SaveSnapshotSuccess saved:
                DeleteMessages(saved.Metadata.SequenceNr);
                DeleteSnapshots(new SnapshotSelectionCriteria(saved.Metadata.SequenceNr - 1));
                break;
            case not (DeleteMessagesSuccess or DeleteSnapshotsSuccess):
                base.Unhandled(message);
                break;
        }
    }

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr)
    {
        Log.Error("A write failed: {Cause}", PostgresFailure.Describe(cause));
        Context.System.EventStream.Publish(new WriteFailed(cause));
        Sender.Tell(new Unavailable("the database did not take the write"));
    }

    protected override void OnRecoveryFailure(Exception reason, object? message = null)
    {
        // While the database is away, every message to a stopped actor ends here.
        if (Environment.TickCount64 < _quietUntilMs)
            return;

        _quietUntilMs = Environment.TickCount64 + 10_000;
        Log.Error(
            "{Name} could not be read from the database: {Cause}", PersistenceId, PostgresFailure.Describe(reason));
    }

    // Akka would only log a rejection and go on. Starting again from the journal is the safe course.
    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr)
    {
        OnPersistFailure(cause, @event, sequenceNr);
        Context.Stop(Self);
    }

    private void AfterWrite(Action written)
    {
        written();

        // An actor without snapshots is often put out of memory, so its count must not start again each time.
        if (Snapshot is null
            ? LastSequenceNr % WritesBetweenCompactions != 0
            : LastSequenceNr - _snapshotAt < WritesBetweenCompactions)
        {
            return;
        }

        _snapshotAt = LastSequenceNr;
        if (Snapshot is not { } snapshot)
        {
            DeleteMessages(LastSequenceNr - 1);
            return;
        }

        var save = new SaveSnapshot(new SnapshotMetadata(PersistenceId, LastSequenceNr, DateTime.UtcNow), snapshot());
        _ = EntriesAreSpent().PipeTo(SnapshotStore, Self, success: () => save);
    }

    private sealed record Store<T>(T Entry) : INoSerializationVerificationNeeded;
}
