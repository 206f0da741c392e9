using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Event;

namespace YcActors.Actors.Runtime;

/// <summary>Answers the requests that an entity or a node took with it when it stopped, so that senders need not wait for their time-outs.</summary>
internal sealed class Undelivered : ReceiveActor
{
    /// <summary>An actor whose name starts so waits for its answers as an Ask does.</summary>
    public const string Asker = "asker-";

    public Undelivered() => Receive<AllDeadLetters>(letter =>
    {
        if (letter is { Message: IEntityMessage or ShardingEnvelope, Sender.Path: { } sender } && Waits(sender))
            letter.Sender.Tell(new Unavailable("the database or another node is away", Moving: true));
    });

    public static Props Props => Props.Create<Undelivered>();

    protected override void PreStart() => Context.System.EventStream.Subscribe(Self, typeof(AllDeadLetters));

    // Only an Ask has a temporary address. Other senders repeat themselves anyway.
    private static bool Waits(ActorPath sender) =>
        sender.Elements is ["temp", ..] || sender.Name.StartsWith(Asker, StringComparison.Ordinal);
}
