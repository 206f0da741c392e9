using Akka.Actor;

namespace YcActors.Actors.Runtime;

/// <summary>Those who have lately asked for an actor's news. They keep asking, so neither side need notice the other's restart.</summary>
internal sealed class Watchers
{
    private const long LeaseMs = 10_000;

    private readonly Dictionary<IActorRef, long> _leaseEnds = [];

    public void Renew(IActorRef watcher) => _leaseEnds[watcher] = Environment.TickCount64 + LeaseMs;

    public void Tell(object news)
    {
        foreach (var (watcher, leaseEnd) in _leaseEnds)
        {
            if (leaseEnd < Environment.TickCount64)
                _leaseEnds.Remove(watcher);
            else
                watcher.Tell(news);
        }
    }
}
