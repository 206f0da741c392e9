using Akka.Actor;
using Akka.Cluster;
using YcActors.Actors.Boards;
using YcActors.Actors.Feeds;
using YcActors.Actors.Runtime;
using YcActors.Connectors.Mqtt;
using YcActors.Server.Api.Controls;
using YcActors.Server.Api.Quay;
using YcActors.Server.Api.Rules;
using YcActors.Yard.Alerts;

namespace YcActors.Server.Outputs;

internal sealed record BrokerView(bool Connected, BrokerTrouble[] Troubles);

internal sealed record NodesView(int Up, int Known);

/// <param name="Broker">Null without MQTT.</param>
internal sealed record StatusView(WaitsView? Waits, FeedState[] Feeds, NodesView Nodes, BrokerView? Broker)
{
    /// <summary>Each with only its latest refusal, since every stream carries this.</summary>
    public SourceView[] Sources { get; init; } = [];

    public ClosureView[] Closures { get; init; } = [];

    /// <summary>Null unless all cranes have been stopped.</summary>
    public StopOfAllView? Stop { get; init; }
}

/// <param name="Whole">False while some row has not heard of the stop, or has already heard of its end.</param>
internal sealed record StopOfAllView(DateTimeOffset Since, string By, string? Reason, bool Whole);

/// <summary>The figures above the map that a page cannot work out from the jobs and cranes that it sees.</summary>
internal sealed class YardStatus(
    RecentWaits waits, FeedLog feeds, BrokerLog brokerLog, SourceLog sources, ActorSystem system, Board board,
    Broker? broker = null)
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/status", (YardStatus yard, DispatcherSettings settings) => yard.At(settings.Clock.GetUtcNow()))
            .WithSummary("Recent waits, feeds, sources, nodes, trouble with MQTT, closures, and any stop of all.");
        routes.MapGet("/sources", (SourceLog log, DispatcherSettings settings) =>
                SourceView.All(log, settings.Clock.GetUtcNow()))
            .WithSummary("Each source's state, lag and counts, and the latest messages that it refused.");
    }

    public AlertView[] Alerts(DateTimeOffset now)
    {
        var yard = board.Picture;
        return AlertView.All(yard.Terminal, yard.Rows.Values, now);
    }

    public QuayCraneView[] Quay(DateTimeOffset now)
    {
        const int MostNext = 8;
        var (yard, queues) = (board.Picture, board.Queues);
        var starving = queues.IsEmpty ? [] : Starving.In(
            yard.Terminal, yard.Rows.Values, crane => yard.Cranes.GetValueOrDefault(crane)?.Plan, now);
        return [.. queues.Values.Select(queue => QuayCraneView.Of(queue, starving, MostNext))];
    }

    public StatusView At(DateTimeOffset now)
    {
        var (cluster, troubles) = (Cluster.Get(system).State, brokerLog.All);
        var up = cluster.Members.Except(cluster.Unreachable).Count(member => member.Status == MemberStatus.Up);
        var yard = board.Picture;
        var stops = yard.Rows.Values.Select(row => row.Stop).ToList();
        return new StatusView(
            waits.At(now),
            [.. feeds.At(now)],
            new NodesView(up, cluster.Members.Count),
            broker is null ? null : new(troubles.All(trouble => trouble.Kind != BrokerFault.Disconnected), troubles))
        {
            Sources = [.. SourceView.All(sources, now).Select(source => source.InBrief())],
            Closures = ClosureView.All(yard.Terminal, yard.Rows.Values, now),
            Stop = stops.MaxBy(stop => stop?.Since) is var (since, by, reason)
                ? new(since, by, reason, Whole: !stops.Contains(null))
                : null,
        };
    }
}
