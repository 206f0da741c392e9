using System.Collections.Concurrent;
using System.Diagnostics;
using Npgsql;
using YcActors.Storage.Records;

namespace YcActors.Storage.Databases;

/// <summary>A node as the roster lists it.</summary>
/// <param name="Node">Differs for each run of a process.</param>
/// <param name="Address">Where the other nodes reach it.</param>
/// <param name="Seen">When it last signed, by the database's clock.</param>
internal sealed record RosterEntry(string Node, string Address, DateTime Seen);

/// <summary>
/// The table in which running nodes sign, several times a second. It lets one cluster at most use a database:
/// a new one is founded only once all signing has stopped, and a node that finds itself struck off must stop.
/// </summary>
/// <param name="servers">Where the database may be. When signing fails, the roster looks for it anew.</param>
/// <param name="guard">Told on which server this node has signed, so that it writes to no other.</param>
/// <param name="home">The database's home, as in its <see cref="RestoreMark"/>.</param>
internal sealed class Roster(PostgresServers servers, SessionGuard guard, string home)
{
    public const string Table =
        "CREATE TABLE yard_nodes (node text PRIMARY KEY, address text NOT NULL, seen timestamptz NOT NULL);";

    /// <summary>
    /// Keeps other nodes out until the end of the transaction, with an arbitrary number. It also says which format
    /// this release writes, since the roster takes no node of another.
    /// </summary>
    public static readonly string TakeLock =
        $"SELECT pg_advisory_xact_lock(9009), set_config('yard.format', '{EntryKind.Format}', true);";

    /// <summary>For how long after signing a node may answer for the yard.</summary>
    public static readonly TimeSpan Lease = TimeSpan.FromSeconds(5);

    /// <summary>Longer than a lease, so whoever signed last has stopped answering by then.</summary>
    public static readonly TimeSpan Silence = Lease + TimeSpan.FromSeconds(1);

    private readonly Dictionary<string, DateTime> _signed = [];

    // A standby has the commits up to some point. So a signature that survives a failover vouches for all that was
    // stored before it, and only these later writes need to be looked for.
    private readonly ConcurrentQueue<(string Actor, long Number)> _storedSinceSigning = [];

    // From a failure until the next signature, the database may be another server, and may have lost commits.
    private bool _isInDoubt;
    private int _failuresInARow;

    public void NoteStored(string actor, long sequenceNumber) => _storedSinceSigning.Enqueue((actor, sequenceNumber));

    public Task<List<RosterEntry>> Read() => Ask(
        "SELECT node, address, seen FROM yard_nodes ORDER BY node",
        row => new RosterEntry(row.GetString(0), row.GetString(1), row.GetDateTime(2)));

    /// <summary>Whether a cluster is running. A backup lists the nodes of its day, so this watches them.</summary>
    public async Task<bool> IsBeingSigned()
    {
        async Task<DateTime?> Latest() => (await Ask(
            "SELECT max(seen) FROM yard_nodes WHERE seen > now() - @silence",
            row => row.GetValue(0) as DateTime?,
            new NpgsqlParameter("silence", Silence)))[0];

        var (first, started) = (await Latest(), Stopwatch.GetTimestamp());
        for (var last = first; last is not null && Stopwatch.GetElapsedTime(started) < Silence;)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(100));
            last = await Latest();
            if (last > first)
                return true;
        }

        return false;
    }

    /// <summary>
    /// Replaces the <paramref name="silent"/> entries by this node, unless anyone has signed since. Only now is an
    /// earlier release's shorter mark completed, because that release would take the longer one for a restore.
    /// </summary>
    public Task<bool> Found(string node, string address, IEnumerable<RosterEntry> silent) => IsListedAfter(
        """
        DELETE FROM yard_nodes WHERE NOT EXISTS (SELECT FROM yard_nodes WHERE seen <> ALL(@silent));
        INSERT INTO yard_nodes SELECT @node, @address, now() WHERE NOT EXISTS (SELECT FROM yard_nodes);
        UPDATE yard_restore SET home = @home WHERE (home IS NULL OR starts_with(@home, home || ' '))
          AND EXISTS (SELECT FROM yard_nodes WHERE node = @node);
        """,
        node,
        new("address", address),
        new("home", home),
        new("silent", silent.Select(entry => entry.Seen).ToArray()));

    /// <summary>Lists a node that has joined <paramref name="members"/>, if they are the roster's cluster.</summary>
    public Task<bool> Enrol(string node, string address, string[] members) => IsListedAfter(
        """
        INSERT INTO yard_nodes SELECT @node, @address, now()
        WHERE EXISTS (SELECT FROM yard_nodes WHERE node = ANY(@members)) ON CONFLICT DO NOTHING;
        """,
        node,
        new("address", address),
        new("members", members));

    /// <summary>
    /// Signs, and strikes others off. False if this node is struck off itself. If its last signature or a later write
    /// has vanished, the database has gone back in time under the running nodes, by a restore or by a failover that
    /// lost commits. Then all are struck off, and must start again.
    /// </summary>
    /// <param name="node">This node.</param>
    /// <param name="members">Its cluster. Any other node may have just joined, so is struck off only if silent.</param>
    /// <param name="putOut">Nodes that the cluster has put out, which may not know it and go on signing.</param>
    public async Task<bool> Sign(string node, string[] members, string[]? putOut = null)
    {
        var stored = _storedSinceSigning.Count;
        var doubted = _isInDoubt ? _storedSinceSigning.ToArray() : [];
        var listed = await IsListedAfter(
            $"""
            WITH vanished AS (
              UPDATE yard_restore SET home = '{RestoreMark.Nowhere}'
              WHERE EXISTS (SELECT FROM yard_nodes WHERE node = @node AND (seen < @signed OR EXISTS (
                SELECT FROM unnest(@actors, @numbers) AS stored (actor, number)
                WHERE number > (SELECT coalesce(max(sequence_number), 0) FROM journal WHERE persistence_id = actor))))
              RETURNING 1)
            UPDATE yard_nodes SET node = node || ' before the restore' WHERE EXISTS (SELECT FROM vanished);
            UPDATE yard_nodes SET seen = now() WHERE node = @node;
            DELETE FROM yard_nodes WHERE EXISTS (SELECT FROM yard_nodes WHERE node = @node)
              AND (node = ANY(@putOut) OR (node <> ALL(@members) AND seen < now() - interval '3 seconds'));
            """,
            node,
            new("members", members),
            new("putOut", putOut ?? []),
            new("signed", _signed.GetValueOrDefault(node, DateTime.UnixEpoch)),
            new("actors", Array.ConvertAll(doubted, write => write.Actor)),
            new("numbers", Array.ConvertAll(doubted, write => write.Number)));
        for (; stored > 0; stored--)
            _storedSinceSigning.TryDequeue(out _);
        return listed;
    }

    /// <summary>Whether a node has found that the database went back in time.</summary>
    public async Task<bool> HasLostCommits() =>
        await Ask($"SELECT 1 FROM yard_restore WHERE home = '{RestoreMark.Nowhere}'", _ => true) is not [];

    public Task Leave(string node) => IsListedAfter("DELETE FROM yard_nodes WHERE node = @node;", node);

    // One round trip is one transaction, so a node that freezes cannot hold the lock.
    private async Task<bool> IsListedAfter(string statements, string node, params NpgsqlParameter[] parameters)
    {
        var signatures = await Ask(
            $"{TakeLock} {statements} SELECT seen, {SessionGuard.ServerId} FROM yard_nodes WHERE node = @node",
            row => (Seen: row.GetDateTime(0), Server: row.GetInt64(1)),
            [.. parameters, new("node", node)]);
        if (signatures is not [var (seen, server)])
            return false;

        (_signed[node], _isInDoubt) = (seen, false);
        guard.Know(server);
        return true;
    }

    /// <summary>The rows of the last statement.</summary>
    private async Task<List<T>> Ask<T>(string sql, Func<NpgsqlDataReader, T> read, params NpgsqlParameter[] parameters)
    {
        try
        {
            await using var command =
                servers.ForRoster.CreateCommand((_isInDoubt ? guard.OnAnyServer : guard.OnKnownServer) + sql);
            command.Parameters.AddRange(parameters);
            await using var reader = await command.ExecuteReaderAsync();
            if (sql.StartsWith(TakeLock, StringComparison.Ordinal))
                await reader.NextResultAsync();
            List<T> rows = [];
            while (await reader.ReadAsync())
                rows.Add(read(reader));

            // A commit that fails shows only now.
            await reader.CloseAsync();
            _failuresInARow = 0;
            return rows;
        }
        catch (Exception cause)
        {
            // One broken connection is no reason to leave a server, since the next may take seconds to time out.
            _isInDoubt = true;
            servers.Reconnect();
            if (++_failuresInARow > 1)
                servers.MoveOn(cause);
            throw;
        }
    }
}
