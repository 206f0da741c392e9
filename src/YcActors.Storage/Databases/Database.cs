using System.Data.Common;
using Akka.Hosting;
using Akka.Persistence.Sql.Hosting;
using LinqToDB;
using LinqToDB.Data;
using YcActors.Storage.Records;

namespace YcActors.Storage.Databases;

/// <summary>A database that is not fit for use. The message is one line for the operator.</summary>
internal sealed class DatabaseException(string message) : Exception(message)
{
    /// <summary>A server answers, but takes no writes. During a failover, that passes.</summary>
    public bool IsReadOnly { get; init; }
}

/// <summary>
/// Where the journal and the snapshots are kept. It is checked before Akka sees it, since a journal that cannot start
/// restarts in a hot loop.
/// </summary>
internal abstract class Database : IDisposable
{
    /// <summary>For the log.</summary>
    public static readonly string Upgraded =
        $"The database has been upgraded to stored format {EntryKind.Format}. Earlier releases can no longer open it";

    /// <summary>When the latest restore from a backup was noticed, if ever. Every node has the same time.</summary>
    public DateTimeOffset? RestoredAt { get; protected set; }

    /// <summary>Statements that give no rows, and go before any other in a transaction.</summary>
    public virtual string Preamble => "";

    /// <summary>How many transactions the journal writes at once.</summary>
    protected abstract int Writers { get; }

    protected virtual string ReadIsolation => "unspecified";

    protected abstract DataOptions Options { get; }

    /// <summary>Sets <see cref="RestoredAt"/>. True if this is the first start after a restore.</summary>
    /// <param name="told">Whether the operator says that it is, since some kinds of restore leave no trace.</param>
    /// <param name="now">The yard's time.</param>
    public abstract Task<bool> NoticeRestore(bool told, DateTimeOffset now);

    public DataConnection Connect() => new(Options);

    /// <summary>Makes a connection that is not open yet.</summary>
    public abstract Func<DbConnection> Connections { get; }

    /// <summary>One transaction, which on SQLite takes its turn with the journal's. Keep it short.</summary>
    public async Task<T> Write<T>(Func<DbTransaction, T> work)
    {
        await using var connection = Connections();
        await connection.OpenAsync();
        await using var transaction = await connection.BeginTransactionAsync();
        Begin(transaction);
        var result = work(transaction);
        await transaction.CommitAsync();
        return result;
    }

    public Task Write(Action<DbTransaction> work) => Write(transaction =>
    {
        work(transaction);
        return true;
    });

    // Passed as an object, the connection string and its password stay out of Akka's configuration, which can be logged.
    public void Register(AkkaConfigurationBuilder akka) => akka
        .WithSqlPersistence(Options, autoInitialize: false)
        .AddSetup(new QuickJournal.Of(this))
        .AddHocon(
            $$"""
            akka.persistence {
              journal.sql.class = "{{typeof(QuickJournal).AssemblyQualifiedName}}"
              journal.sql.parallelism = {{Writers}}
              journal.sql.read-isolation-level = {{ReadIsolation}}
              snapshot-store.sql.read-isolation-level = {{ReadIsolation}}
              # The plugin names the node as an entry's writer, so the filter would drop what an actor wrote after moving back to a node.
              # Two writers at once are stopped earlier, by the database.
              journal.sql.replay-filter.mode = off
              # By default the breakers would refuse work for up to a minute after the database is back.
              journal.sql.circuit-breaker.reset-timeout = 500ms
              snapshot-store.sql.circuit-breaker.reset-timeout = 500ms
            }
            """,
            HoconAddMode.Prepend);

    /// <summary>Told of each write that the journal has committed, before its actor is.</summary>
    public virtual void NoteStored(string actor, long sequenceNumber)
    {
    }

    public abstract void Dispose();

    protected virtual void Begin(DbTransaction transaction)
    {
    }
}
