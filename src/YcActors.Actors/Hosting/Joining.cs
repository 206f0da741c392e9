using System.Diagnostics;
using Akka.Actor;
using Akka.Cluster;
using Serilog;
using Serilog.Events;
using YcActors.Storage.Databases;

namespace YcActors.Actors.Hosting;

/// <summary>
/// Finds the cluster that uses this database, or founds it. Akka's own rule would have the first seed found
/// a second cluster whenever it restarts out of the others' reach.
/// </summary>
internal sealed class Joining(Cluster cluster, Roster roster, ClusterSettings? settings)
{
    // Longer than a lease, so whoever signed last has stopped answering by then.
    private static readonly TimeSpan Silence = Membership.Lease + TimeSpan.FromSeconds(1);

    private List<RosterEntry> _entries = [];
    private long? _unchangedSince;
    private string[] _asked = [];
    private long _askedAt;
    private string? _said;

    public bool HasFounded { get; private set; }

    /// <summary>Silence proves nothing while the database is away.</summary>
    public void LoseTrack() => _unchangedSince = null;

    public async Task Step()
    {
        var entries = await roster.Read();
        if (_unchangedSince is null || !entries.SequenceEqual(_entries))
        {
            if (settings is null && _unchangedSince is not null && entries.Except(_entries).FirstOrDefault() is { } running)
                throw new DatabaseException($"The database is in use by the dispatcher at {running.Address}. Stop that one, or give each node a --cluster-address.");
            (_entries, _unchangedSince) = (entries, Stopwatch.GetTimestamp());
        }

        var isFree = entries.Count == 0 || Stopwatch.GetElapsedTime(_unchangedSince.Value) > Silence;
        if (isFree && settings is { IsSeed: false })
            Say("No cluster is running on this database. Waiting for one of the seed nodes to start it");
        else if (!isFree)
            AskToJoin(entries);
        else if (HasFounded = await roster.Found(cluster.SelfUniqueAddress.Name, cluster.SelfAddress.HostAndPort, entries))
            cluster.Join(cluster.SelfAddress);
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
        else if (Stopwatch.GetElapsedTime(_askedAt) > Silence)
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
