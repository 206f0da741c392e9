using Akka.Actor;
using Akka.Cluster.Hosting;
using Akka.Cluster.Sharding;
using Akka.Hosting;

namespace YcActors.Actors.Runtime;

internal static class Sharding
{
    // Part of the cluster's protocol: every node must use the same number.
    private const int Shards = 30;

    /// <summary>Spreads one kind of entity over the cluster.</summary>
    /// <param name="akka">The system being built.</param>
    /// <param name="kind">The first word of its entities' ids.</param>
    /// <param name="create">Makes an actor from its id, without the kind.</param>
    /// <param name="idleLimit">When a silent entity is stopped. Null for one that must run with no traffic at all.</param>
    public static AkkaConfigurationBuilder WithEntities<TMessage, TActor>(
        this AkkaConfigurationBuilder akka, string kind, Func<string, Regions, TActor> create,
        TimeSpan? idleLimit = null)
        where TActor : ActorBase =>
        akka.WithShardRegion<TMessage>(
            kind,
            (_, registry, _) => entityId => PropsOf(() => create(entityId[(kind.Length + 1)..], new Regions(registry))),
            HashCodeMessageExtractor.Create(Shards, message => (message as IEntityMessage)?.EntityId),
            new ShardOptions
            {
                StateStoreMode = StateStoreMode.DData,
                HandOffStopMessage = new StopEntity(),
                ShouldPassivateIdleEntities = idleLimit is not null,
                PassivateIdleEntityAfter = idleLimit,
            });

    // Props.Create would compile an expression for each actor, which takes longer than a job's whole announcement.
    public static Props PropsOf<TActor>(Func<TActor> create)
        where TActor : ActorBase => Props.CreateBy(new Maker<TActor>(create));

    private sealed class Maker<TActor>(Func<TActor> create) : IIndirectActorProducer
        where TActor : ActorBase
    {
        public Type ActorType => typeof(TActor);

        public ActorBase Produce() => create();

        public void Release(ActorBase actor)
        {
        }
    }
}
