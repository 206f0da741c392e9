using Akka.Actor;
using Akka.Cluster;
using YcActors.Actors.Boards;
using YcActors.Actors.Feeds;
using YcActors.Server.Api.Controls;

namespace YcActors.Server.Outputs;

internal sealed record FeedView(FeedKind Name, DateTimeOffset LastHeard, bool Quiet);

internal sealed record NodesView(int Up, int Known);

internal sealed record StatusView(WaitsView? Waits, FeedView[] Feeds, NodesView Nodes);

/// <summary>The figures above the map that a page cannot work out from the jobs and cranes that it sees.</summary>
internal sealed class YardStatus(RecentWaits waits, FeedLog feeds, ActorSystem system, Board board)
{
    public AlertView[] Alerts(DateTimeOffset now)
    {
        var yard = board.Picture;
        return AlertView.All(yard.Terminal, yard.Rows.Values, now);
    }

    public StatusView At(DateTimeOffset now)
    {
        var cluster = Cluster.Get(system).State;
        return new StatusView(
            waits.At(now),
            [.. feeds.All.Select(heard => new FeedView(heard.Feed, heard.At, heard.IsQuiet(now)))],
            new NodesView(cluster.Members.Except(cluster.Unreachable).Count(member => member.Status == MemberStatus.Up), cluster.Members.Count));
    }
}
