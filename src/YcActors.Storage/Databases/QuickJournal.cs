using System.Collections.Concurrent;
using System.Collections.Immutable;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Persistence;
using Akka.Persistence.Sql.Journal;

namespace YcActors.Storage.Databases;

/// <summary>
/// Akka.Persistence.Sql's journal, with a quicker way to learn how far an actor has written. Every new job and
/// vehicle asks that, and the plugin takes longer to build its query than to store the job.
/// </summary>
internal sealed class QuickJournal(Config config) : SqlWriteJournal(config)
{
    private readonly Database _database = Context.System.Settings.Setup.Get<Of>().Value.Database;
    private readonly ConcurrentDictionary<string, Task> _writing = [];

    public override async Task<long> ReadHighestSequenceNrAsync(
        string persistenceId, long fromSequenceNr, CancellationToken cancellationToken)
    {
        // An actor that has restarted must see the write that it left under way.
        if (_writing.TryGetValue(persistenceId, out var write))
            await write.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        await using var connection = _database.Connections();
        await connection.OpenAsync(cancellationToken);
        await using var command = connection.CreateCommand();
        var id = command.CreateParameter();
        (id.ParameterName, id.Value) = ("@id", persistenceId);
        command.CommandText =
            $"{_database.Preamble}SELECT max(sequence_number) FROM journal WHERE persistence_id = @id";
        command.Parameters.Add(id);
        return await command.ExecuteScalarAsync(cancellationToken) as long? ?? 0;
    }

    protected override Task<IImmutableList<Exception>> WriteMessagesAsync(
        IEnumerable<AtomicWrite> messages, CancellationToken cancellationToken)
    {
        var (id, write) = (messages.First().PersistenceId, base.WriteMessagesAsync(messages, cancellationToken));
        _writing[id] = write;
        var last = messages.Last().HighestSequenceNr;
        _ = write.ContinueWith(
            done =>
            {
                if (done.IsCompletedSuccessfully && done.Result?.Any(rejection => rejection is not null) != true)
                    _database.NoteStored(id, last);
                _writing.TryRemove(new(id, done));
            },
            CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        return write;
    }

    internal sealed class Of(Database database) : Setup
    {
        public Database Database => database;
    }
}
