using System.Diagnostics;
using Akka.Actor;
using Akka.Cluster;
using Serilog;
using Serilog.Events;
using YcActors.Storage.Databases;

namespace YcActors.Actors.Hosting;

/// <summary>
/// Finds the cluster that uses this database, or founds it. Akka's own rule would have the first seed found
/// a second cluster whenever it restarts out of the others' reach. A database of an earlier format is upgraded first,
/// but only once its own nodes have all stopped: they could not read what this one writes.
/// </summary>
internal sealed class Joining(Cluster cluster, PostgresDatabase database, ClusterSettings? settings)
{
    public const string NotYet = "this node has not joined its cluster yet";

    private const string EarlierRelease =
        "nodes of an earlier release are still running, and the two releases cannot share a cluster. Do not wait for "
        + "this node: replace the others too. Once the last has stopped, the new nodes upgrade the database and start";

    private List<RosterEntry> _entries = [];
    private long? _unchangedSince;
    private string[] _asked = [];
    private long _askedAt;
    private string? _said;
    private bool _hasSeenSigning;

    public bool HasFounded { get; private set; }

    /// <summary>Silence proves nothing while the database is away.</summary>
    public void LoseTrack() => _unchangedSince = null;

    /// <returns>Why this node is not ready.</returns>
    public async Task<string> Step()
    {
        var entries = await database.Roster.Read();
        var awaitsUpgrade = database.AwaitsUpgrade();
        if (_unchangedSince is null || !entries.SequenceEqual(_entries))
        {
            var running = _unchangedSince is null ? null : entries.Except(_entries).FirstOrDefault();
            if (settings is null && running is not null)
            {
                throw new DatabaseException(
                    $"The database is in use by the dispatcher at {running.Address}. "
                    + "Stop that one, or give each node a --cluster-address.");
            }

            _hasSeenSigning |= running is not null;
            (_entries, _unchangedSince) = (entries, Stopwatch.GetTimestamp());
        }

        if (entries.Count == 0 || Stopwatch.GetElapsedTime(_unchangedSince.Value) > Roster.Silence)
        {
            await Found(entries, awaitsUpgrade);
        }
        else if (!awaitsUpgrade)
        {
            AskToJoin(entries);
        }
        else if (_hasSeenSigning)
        {
            var addresses = string.Join(", ", entries.Select(entry => entry.Address).Distinct().Order());
            Say($"Waiting for {addresses} to stop, because {EarlierRelease}", LogEventLevel.Warning);
            return EarlierRelease;
        }

        return NotYet;
    }

    private async Task Found(List<RosterEntry> silent, bool awaitsUpgrade)
    {
        if (settings is { IsSeed: false })
        {
            Say("No cluster is running on this database. Waiting for one of the seed nodes to start it");
            return;
        }

        if (awaitsUpgrade)
        {
            if (!database.Upgrade(silent))
                return;
            Say(Database.Upgraded);
        }

        var self = cluster.SelfUniqueAddress;
        if (HasFounded = await database.Roster.Found(self.Name, self.Address.HostAndPort, silent))
            cluster.Join(self.Address);
    }

    private void AskToJoin(List<RosterEntry> entries)
    {
        string[] others = [.. entries.Select(entry => entry.Address).Where(address => address != cluster.SelfAddress.HostAndPort).Distinct().Order()];
        if (settings is null || others is [])
        {
            Say("Making sure that the last dispatcher on this database has stopped");
        }
        else if (!others.SequenceEqual(_asked))
        {
            Say($"Asking to join the cluster of {string.Join(", ", _asked = others)}");
            _askedAt = Stopwatch.GetTimestamp();
            cluster.JoinSeedNodes(others.Select(address => Address.Parse($"{cluster.SelfAddress.Protocol}://{cluster.SelfAddress.System}@{address}")));
        }
        else if (Stopwatch.GetElapsedTime(_askedAt) > Roster.Silence)
        {
            Say("The cluster is running, but still has not answered. Check the network between the nodes, and their certificates", LogEventLevel.Warning);
        }
    }

    private void Say(string state, LogEventLevel level = LogEventLevel.Information)
    {
        if (state != _said)
            Log.Write(level, "{State}", _said = state);
    }
}
