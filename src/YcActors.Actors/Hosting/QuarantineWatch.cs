using Akka.Actor;
using Akka.Remote;

namespace YcActors.Actors.Hosting;

/// <summary>Hears that another node has barred this run of the process for good. Akka then stops a member, but a node that is still joining would try for ever.</summary>
internal sealed class QuarantineWatch : ReceiveActor
{
    public QuarantineWatch(Action barred) => Receive<ThisActorSystemQuarantinedEvent>(_ => barred());

    public static Props Props(Action barred) => Akka.Actor.Props.Create(() => new QuarantineWatch(barred));

    protected override void PreStart() => Context.System.EventStream.Subscribe(Self, typeof(ThisActorSystemQuarantinedEvent));
}
