using Akka.Actor;
using Akka.Cluster.Sharding;

namespace YcActors.Actors.Runtime;

/// <summary>
/// Counts this node's actors of one kind. Any id that a sender makes up starts one, and sharding would keep it for its
/// whole idle time. So one that starts in a crowd is sent <see cref="ReceiveTimeout"/> as soon as it is idle.
/// </summary>
internal sealed class Crowd(int most)
{
    private static readonly TimeSpan Idle = TimeSpan.FromSeconds(1);

    private int _count;

    public int Most => most;

    public bool IsFull => Volatile.Read(ref _count) > most;

    public void Enter(IActorContext actor)
    {
        if (Interlocked.Increment(ref _count) > most)
            actor.SetReceiveTimeout(Idle);
    }

    /// <summary>Through its shard, which keeps the messages that come meanwhile.</summary>
    public static void MakeRoom(IActorContext actor) => actor.Parent.Tell(new Passivate(new StopEntity()));

    public void Leave() => Interlocked.Decrement(ref _count);
}
