using System.Data;
using System.Data.Common;
using Microsoft.Data.Sqlite;

namespace YcActors.Storage.Databases;

/// <summary>
/// A connection that waits for its turn to write, and keeps the turn until it closes. Left alone, Microsoft.Data.Sqlite
/// would put a pool thread to sleep for 150 ms whenever the journal, a snapshot and a deletion met at SQLite's one lock.
/// </summary>
internal sealed class QueuedSqliteConnection(string connectionString, SemaphoreSlim turn) : SqliteConnection(connectionString)
{
    /// <summary>The one level that begins without the write lock. With no shared cache it still sees only what is committed.</summary>
    public const string Reading = "read-uncommitted";

    private bool _hasTurn;

    public override void Close()
    {
        try
        {
            base.Close();
        }
        finally
        {
            if (Interlocked.Exchange(ref _hasTurn, false))
                turn.Release();
        }
    }

    protected override async ValueTask<DbTransaction> BeginDbTransactionAsync(IsolationLevel isolationLevel, CancellationToken cancellationToken)
    {
        if (isolationLevel != IsolationLevel.ReadUncommitted && !_hasTurn)
        {
            // SQLite never awaits. Yielding frees the journal to gather the next batch, so that many entries share one sync to disk.
            await turn.WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            _hasTurn = true;
        }

        return BeginTransaction(isolationLevel);
    }
}
