using Akka.Actor;
using Akka.Cluster;

namespace YcActors.Actors.Hosting;

/// <summary>The cluster as one node sees it: the addresses of the nodes that are up, and of those that it cannot reach.</summary>
internal sealed record ClusterView(string[] Members, string[] Unreachable)
{
    /// <summary>The split-brain resolver is about to stop this side.</summary>
    public bool IsMinority => Unreachable.Length * 2 > Members.Length;

    public static ClusterView Of(ClusterEvent.CurrentClusterState state)
    {
        var up = state.Members.Where(member => member.Status == MemberStatus.Up).ToList();
        return new([.. up.Select(member => member.Address.HostAndPort)], [.. up.Where(state.Unreachable.Contains).Select(member => member.Address.HostAndPort)]);
    }

    public override string ToString() => string.Join(", ", Members.Select(member => Unreachable.Contains(member) ? $"{member} (unreachable)" : member));
}

internal static class NodeNames
{
    extension(Address address)
    {
        public string HostAndPort => $"{address.Host}:{address.Port}";
    }

    extension(UniqueAddress node)
    {
        /// <summary>Differs for each run of a process.</summary>
        public string Name => $"{node.Address.HostAndPort}#{node.Uid}";
    }
}
