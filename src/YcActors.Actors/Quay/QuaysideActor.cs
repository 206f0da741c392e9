using Akka.Actor;
using Akka.Hosting;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard.Routing;

namespace YcActors.Actors.Quay;

/// <summary>The one writer of which quay cranes are in use, and when vessels start.</summary>
internal sealed class QuaysideActor : DurableActor
{
    private Quayside _quayside = Quayside.Empty;

    public QuaysideActor(TimeProvider clock)
        : base(ToQuayside.Id, "Actor", ToQuayside.Kind)
    {
        Recover<Quayside>(quayside => _quayside = quayside);
        Command<ToQuayside>(message =>
        {
            var (next, answer) = _quayside.Apply(message.Ask, clock.GetUtcNow());
            WriteIfChanged(_quayside, next, () =>
            {
                _quayside = next;
                Sender.Tell(new Reply(answer));
            });
        });
    }

    public static void Register(AkkaConfigurationBuilder akka, TimeProvider clock) =>
        akka.WithEntities<ToQuayside, QuaysideActor>(ToQuayside.Kind, (_, _) => new(clock));
}
