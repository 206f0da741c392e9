using Akka.Actor;
using Akka.Hosting;

namespace YcActors.Actors.Runtime;

/// <summary>Finds the way to each kind of entity, wherever in the cluster it runs.</summary>
internal sealed class Regions(IReadOnlyActorRegistry registry)
{
    // Another node can start an entity here before every region of this node is registered.
    public IActorRef Of<TKey>() => registry.TryGet<TKey>(out var region) ? region : ActorRefs.Nobody;
}
