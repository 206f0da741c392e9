using System.Diagnostics;
using Akka.Cluster;
using Serilog;
using YcActors.Storage.Databases;

namespace YcActors.Actors.Hosting;

/// <summary>Puts out a node that has lost the database while the others have not. It answers their heartbeats, so it would keep its rows and serve none.</summary>
internal sealed class Stragglers(Cluster cluster, Roster roster)
{
    private static readonly TimeSpan Patience = 2 * Roster.Lease;

    private long _inTouchSince = Stopwatch.GetTimestamp();

    /// <summary>After the database has been away, every node gets its full time to sign again.</summary>
    public void LoseTrack() => _inTouchSince = Stopwatch.GetTimestamp();

    public async Task PutOut()
    {
        var state = cluster.State;
        if (state.Members.Count == 1 || !state.Unreachable.IsEmpty || Stopwatch.GetElapsedTime(_inTouchSince) < Patience)
            return;

        var entries = await roster.Read();
        var silent = entries.Where(entry => entries.Max(other => other.Seen) - entry.Seen > Patience).Select(entry => entry.Node).ToHashSet();
        foreach (var member in state.Members.Where(member => member.Status == MemberStatus.Up && silent.Contains(member.UniqueAddress.Name)))
        {
            Log.Warning("Putting {Node} out of the cluster, because it has lost the database", member.Address.HostAndPort);
            cluster.Down(member.Address);
        }
    }
}
