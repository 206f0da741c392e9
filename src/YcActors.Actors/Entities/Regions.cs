using Akka.Actor;
using Akka.Hosting;
using YcActors.Actors.Cranes;
using YcActors.Actors.Jobs;
using YcActors.Actors.Receipts;
using YcActors.Actors.Rows;
using YcActors.Actors.Vehicles;

namespace YcActors.Actors.Entities;

/// <summary>The ways to each kind of entity, wherever in the cluster it runs.</summary>
internal sealed class Regions(IReadOnlyActorRegistry registry)
{
    public IActorRef Rows => Of<RowActor>();

    public IActorRef Cranes => Of<CraneActor>();

    public IActorRef Jobs => Of<JobActor>();

    public IActorRef Vehicles => Of<VehicleActor>();

    public IActorRef Receipts => Of<ReceiptActor>();

    // Another node can start an entity here before every region of this node is registered.
    public IActorRef Of<TActor>() => registry.TryGet<TActor>(out var region) ? region : ActorRefs.Nobody;
}
