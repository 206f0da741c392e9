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
/// <param name="connection">To the database.</param>
/// <param name="home">The database's home, as in its <see cref="RestoreMark"/>.</param>
internal sealed class Roster(NpgsqlConnectionStringBuilder connection, string home) : IDisposable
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

    // With a connection of its own, signing never waits behind the journal.
    private readonly NpgsqlDataSource _source = NpgsqlDataSource.Create(
        new NpgsqlConnectionStringBuilder(connection.ToString()) { CommandTimeout = 3, CancellationTimeout = -1 });

    private readonly Dictionary<string, DateTime> _signed = [];

    public async Task<List<RosterEntry>> Read()
    {
        await using var command = _source.CreateCommand("SELECT node, address, seen FROM yard_nodes ORDER BY node");
        await using var reader = await command.ExecuteReaderAsync();
        List<RosterEntry> entries = [];
        while (await reader.ReadAsync())
            entries.Add(new RosterEntry(reader.GetString(0), reader.GetString(1), reader.GetDateTime(2)));
        return entries;
    }

    /// <summary>Whether a cluster is running. A backup lists the nodes of its day, so this watches them.</summary>
    public async Task<bool> IsBeingSigned()
    {
        await using var recent = _source.CreateCommand("SELECT max(seen) FROM yard_nodes WHERE seen > now() - $1");
        recent.Parameters.AddWithValue(Silence);
        var (first, started) = (await recent.ExecuteScalarAsync() as DateTime?, Stopwatch.GetTimestamp());
        for (var last = first; last is not null && Stopwatch.GetElapsedTime(started) < Silence;)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(100));
            last = await recent.ExecuteScalarAsync() as DateTime?;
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
    /// Signs, and strikes others off. False if this node is struck off itself. If its last signature has vanished, the
    /// database has gone back in time under the running nodes, by a restore or by a failover that lost commits. Then
    /// all are struck off, and must start again.
    /// </summary>
    /// <param name="node">This node.</param>
    /// <param name="members">Its cluster. Any other node may have just joined, so is struck off only if silent.</param>
    /// <param name="putOut">Nodes that the cluster has put out, which may not know it and go on signing.</param>
    public Task<bool> Sign(string node, string[] members, string[]? putOut = null) => IsListedAfter(
        $"""
        WITH vanished AS (
          UPDATE yard_restore SET home = '{RestoreMark.Nowhere}'
          WHERE EXISTS (SELECT FROM yard_nodes WHERE node = @node AND seen < @signed) RETURNING 1)
        UPDATE yard_nodes SET node = node || ' before the restore' WHERE EXISTS (SELECT FROM vanished);
        UPDATE yard_nodes SET seen = now() WHERE node = @node;
        DELETE FROM yard_nodes WHERE EXISTS (SELECT FROM yard_nodes WHERE node = @node)
          AND (node = ANY(@putOut) OR (node <> ALL(@members) AND seen < now() - interval '3 seconds'));
        """,
        node,
        new("members", members),
        new("putOut", putOut ?? []),
        new("signed", _signed.GetValueOrDefault(node, DateTime.UnixEpoch)));

    public Task Leave(string node) => IsListedAfter("DELETE FROM yard_nodes WHERE node = @node;", node);

    public void Dispose() => _source.Dispose();

    // One round trip is one transaction, so a node that freezes cannot hold the lock.
    private async Task<bool> IsListedAfter(string statements, string node, params NpgsqlParameter[] parameters)
    {
        await using var command =
            _source.CreateCommand($"{TakeLock} {statements} SELECT seen FROM yard_nodes WHERE node = @node");
        command.Parameters.AddRange(parameters);
        command.Parameters.AddWithValue("node", node);
        await using var reader = await command.ExecuteReaderAsync();
        DateTime? seen = await reader.NextResultAsync() && await reader.ReadAsync() ? reader.GetDateTime(0) : null;

        // A commit that fails shows only now.
        await reader.CloseAsync();
        if (seen is not null)
            _signed[node] = seen.Value;
        return seen is not null;
    }
}
