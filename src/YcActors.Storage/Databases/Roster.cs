using Npgsql;

namespace YcActors.Storage.Databases;

/// <summary>A node as the roster lists it. <paramref name="Node"/> differs for each run of a process, and <paramref name="Seen"/> is by the database's clock.</summary>
internal sealed record RosterEntry(string Node, string Address, DateTime Seen);

/// <summary>
/// The table in which running nodes sign, several times a second. It lets one cluster at most use a database:
/// a new one is founded only once all signing has stopped, and a node that finds itself struck off must stop.
/// </summary>
internal sealed class Roster(NpgsqlConnectionStringBuilder connection) : IDisposable
{
    public const string Table = "CREATE TABLE yard_nodes (node text PRIMARY KEY, address text NOT NULL, seen timestamptz NOT NULL);";

    // With a connection of its own, signing never waits behind the journal.
    private readonly NpgsqlDataSource _source = NpgsqlDataSource.Create(new NpgsqlConnectionStringBuilder(connection.ToString()) { CommandTimeout = 3, CancellationTimeout = -1 });

    public async Task<List<RosterEntry>> Read()
    {
        await using var command = _source.CreateCommand("SELECT node, address, seen FROM yard_nodes ORDER BY node");
        await using var reader = await command.ExecuteReaderAsync();
        List<RosterEntry> entries = [];
        while (await reader.ReadAsync())
            entries.Add(new RosterEntry(reader.GetString(0), reader.GetString(1), reader.GetDateTime(2)));
        return entries;
    }

    /// <summary>Replaces the <paramref name="silent"/> entries by this node, unless anyone has signed since they were read.</summary>
    public Task<bool> Found(string node, string address, IEnumerable<RosterEntry> silent) => IsListedAfter(
        """
        DELETE FROM yard_nodes WHERE NOT EXISTS (SELECT FROM yard_nodes WHERE seen <> ALL(@silent));
        INSERT INTO yard_nodes SELECT @node, @address, now() WHERE NOT EXISTS (SELECT FROM yard_nodes);
        """,
        node,
        new("address", address),
        new("silent", silent.Select(entry => entry.Seen).ToArray()));

    /// <summary>Lists a node that has joined <paramref name="members"/>, if they are the cluster that the roster lists.</summary>
    public Task<bool> Enrol(string node, string address, string[] members) => IsListedAfter(
        "INSERT INTO yard_nodes SELECT @node, @address, now() WHERE EXISTS (SELECT FROM yard_nodes WHERE node = ANY(@members)) ON CONFLICT DO NOTHING;",
        node,
        new("address", address),
        new("members", members));

    /// <summary>Signs, and strikes off the nodes that are silent and no longer <paramref name="members"/>. False if this one is struck off itself.</summary>
    public Task<bool> Sign(string node, string[] members) => IsListedAfter(
        """
        UPDATE yard_nodes SET seen = now() WHERE node = @node;
        DELETE FROM yard_nodes WHERE node <> ALL(@members) AND seen < now() - interval '3 seconds' AND EXISTS (SELECT FROM yard_nodes WHERE node = @node);
        """,
        node,
        new NpgsqlParameter("members", members));

    public Task Leave(string node) => IsListedAfter("DELETE FROM yard_nodes WHERE node = @node;", node);

    public void Dispose() => _source.Dispose();

    // One round trip is one transaction, so a node that freezes cannot hold the lock.
    private async Task<bool> IsListedAfter(string statements, string node, params NpgsqlParameter[] parameters)
    {
        await using var command = _source.CreateCommand($"{PostgresDatabase.TakeLock} {statements} SELECT 1 FROM yard_nodes WHERE node = @node");
        command.Parameters.AddRange(parameters);
        command.Parameters.AddWithValue("node", node);
        await using var reader = await command.ExecuteReaderAsync();
        var listed = await reader.NextResultAsync() && await reader.ReadAsync();

        // A commit that fails shows only now.
        await reader.CloseAsync();
        return listed;
    }
}
