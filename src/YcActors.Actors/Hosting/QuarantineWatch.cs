using Akka.Actor;
using Akka.Remote;

namespace YcActors.Actors.Hosting;

/// <summary>Hears that another node has barred this run of the process for good. Akka then stops a member, but a node that is still joining would try for ever.</summary>
internal sealed class QuarantineWatch : ReceiveActor
{
    public QuarantineWatch(Action barred) => Receive<ThisActorSystemQuarantinedEvent>(_ => barred());

    public static void Start(ActorSystem system, Action barred) =>
        system.EventStream.Subscribe(system.ActorOf(Props.Create(() => new QuarantineWatch(barred)), "quarantine-watch"), typeof(ThisActorSystemQuarantinedEvent));
}
