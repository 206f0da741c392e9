using System.Diagnostics.Metrics;
using Akka.Actor;
using Akka.Event;
using Akka.Hosting;
using YcActors.Actors.Messages;
using YcActors.Actors.Runtime;
using YcActors.Yard.Routing;

namespace YcActors.Actors.Jobs;

/// <summary>Keeps the events that came before their jobs, for one share of the job ids.</summary>
internal sealed class EarlyEventsActor : DurableActor, IWithTimers
{
    private static readonly Counter<long> Expired = DispatchMetrics.Meter.CreateCounter<long>(
        "early_events_expired_total", description: "Events that were given up, as their job was never announced.");

    private readonly TimeProvider _clock;
    private EarlyEvents _events = EarlyEvents.None;

    public EarlyEventsActor(string id, TimeProvider clock)
        : base($"{ToEarlyEvents.Kind}-{id}", "EarlyEvents", id)
    {
        _clock = clock;
        Recover<EarlyEvents>(events => _events = events);
        Command<ToEarlyEvents>(message =>
        {
            var (next, answer) = WithoutExpired().Apply(message.Ask, clock.GetUtcNow());
            Store(next, () => Sender.Tell(new Reply(answer)));
        });
        Command<Look>(_ => Store(WithoutExpired(), () => { }));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public static void Register(AkkaConfigurationBuilder akka, TimeProvider clock) =>
        akka.WithEntities<ToEarlyEvents, EarlyEventsActor>(ToEarlyEvents.Kind, (id, _) => new(id, clock));

    protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Look), new Look(), TimeSpan.FromMinutes(1));

    private EarlyEvents WithoutExpired()
    {
        var fresh = _events.WithoutExpired(_clock.GetUtcNow());
        foreach (var early in ReferenceEquals(fresh, _events) ? [] : _events.Kept.Except(fresh.Kept))
        {
            Expired.Add(1);
            Log.Warning("An event of job {JobId} is given up, because the job was never announced", early.JobId);
        }

        return fresh;
    }

    private void Store(EarlyEvents next, Action then) => WriteIfChanged(_events, next, () =>
    {
        _events = next;
        then();
    });

    private sealed record Look : INoSerializationVerificationNeeded;
}
