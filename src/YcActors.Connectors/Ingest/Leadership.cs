using Akka.Actor;
using Akka.Cluster;
using YcActors.Actors.Hosting;

namespace YcActors.Connectors.Ingest;

/// <summary>Picks the one node that does what a cluster must do only once. That is its oldest.</summary>
internal sealed class Leadership(ActorSystem system, Membership membership)
{
    public bool IsAlone { get; } = system.Settings.Config.GetInt("akka.remote.dot-netty.tcp.port") == 0;

    /// <summary>Two nodes may both pass for a moment, so the work must bear being done twice.</summary>
    public bool IsOurs() => IsAlone || (membership.Objection is null && Leads(Cluster.Get(system)));

    // A node that was frozen or cut off still thinks itself the oldest, and would publish old instructions, so it must
    // also hear half of the cluster.
    private static bool Leads(Cluster cluster)
    {
        var members = cluster.State.Members.Where(member => member.Status == MemberStatus.Up).ToList();
        return members.Count > 0
            && members.Order(Member.AgeOrdering).First().UniqueAddress == cluster.SelfUniqueAddress
            && 2 * members.Count(member => cluster.FailureDetector.IsAvailable(member.Address)) >= members.Count;
    }
}
