using Akka.Actor;
using Akka.Cluster.Sharding;
using YcActors.Actors.Boards;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Actors.Vehicles;
using YcActors.Actors.Zones;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Actors.Hosting;

/// <summary>
/// Puts a new terminal file in force on this node. Its actors stop and start again from the database, so they fit
/// themselves to the file by the very rules of a start-up.
/// </summary>
internal sealed class Refit(ActorSystem system, DispatcherSettings settings, Fleet fleet, Board board)
{
    public DateTimeOffset Now => settings.Clock.GetUtcNow();

    public Task RestartActors(Terminal terminal, StartUpFindings findings)
    {
        settings.Adopt(terminal, findings);
        fleet.Adopt(settings.Terminal);
        ZoneServices.RestartPlanner(system);
        var sharding = ClusterSharding.Get(system);

        // Receipts know nothing of the terminal, and take longest to read.
        var kinds = sharding.ShardTypeNames.Where(kind => kind != Submit.Kind);
        return Task.WhenAll(kinds.Select(sharding.ShardRegion).Select(StopEntities));
    }

    /// <summary>Call it once every node has restarted its actors.</summary>
    public void RedrawBoard()
    {
        board.Reset(settings.Edition.Filed);
        system.ActorSelection($"/user/{BoardActor.Name}").Tell(new BoardActor.Call());
    }

    private static async Task StopEntities(IActorRef region)
    {
        var running = await region.Request<CurrentShardRegionState>(GetShardRegionState.Instance);
        await Task.WhenAll(running.Shards.SelectMany(shard => shard.EntityIds).Select(async entity =>
        {
            // One that has just moved is its new node's to stop.
            var found = await region.Request<ActorIdentity>(new ShardingEnvelope(entity, new Identify(entity)));
            if (found.Subject is IActorRefScope { IsLocal: true })
                await found.Subject.GracefulStop(Asking.Patience, new StopEntity());
        }));
    }
}
