using Akka.Actor;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;

namespace YcActors.Actors.Vehicles;

/// <summary>
/// Sends a batch of fixes to their vehicles, in order, and gathers the answers. A request for each fix would cost a
/// timer and a task, which the vehicle keeps alive until its next fix. That lengthens the garbage collector's pauses.
/// Each fix must have its place in the batch as its number.
/// </summary>
internal sealed class FixBatch : UntypedActor
{
    private readonly IActorRef _vehicles;
    private readonly Reply[] _replies;
    private IActorRef _asker = ActorRefs.Nobody;
    private Unavailable? _failure;
    private int _awaited;
    private int _tries;

    public FixBatch(IActorRef vehicles, int count) =>
        (_vehicles, _replies) = (vehicles, [.. Enumerable.Repeat(new Reply(), count)]);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case ToVehicle[] fixes:
                (_asker, _failure, _awaited, _tries) = (Sender, null, fixes.Length, _tries + 1);
                Array.ForEach(fixes, fix => _vehicles.Tell(fix));
                return;

            // When a vehicle has moved, all are sent again. That must not turn the others' fixes into duplicates.
            case Reply { Number: { } number } reply when _tries == 1:
                _replies[number] = reply;
                break;
            case Unavailable failure when _failure is null or { Moving: true }:
                _failure = failure;
                break;
        }

        if (--_awaited == 0)
            _asker.Tell(_failure ?? (object)_replies);
    }
}
