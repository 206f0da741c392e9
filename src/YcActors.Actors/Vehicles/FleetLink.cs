using System.Collections.Immutable;
using Akka.Actor;
using YcActors.Actors.Boards;
using YcActors.Actors.Runtime;

namespace YcActors.Actors.Vehicles;

/// <summary>At each tick, trades this node's positions for everyone's and for the latest correction.</summary>
internal sealed class FleetLink : ReceiveActor, IWithTimers
{
    private readonly TimeSpan _tick;
    private ImmutableArray<VehiclePosition> _announced = [];

    public FleetLink(DispatcherSettings settings, Fleet fleet, Regions regions, Board board)
    {
        _tick = settings.Tick;
        Receive<Call>(_ => regions.Of<FleetActor>().Tell(new ShareFleet(fleet.Positions(settings.Clock.GetUtcNow()))));
        Receive<FleetNews>(news =>
        {
            fleet.Adopt(news.Correction);
            if (!news.Vehicles.IsEmpty || !_announced.IsEmpty)
                board.Announce(new VehiclesMoved(_announced = news.Vehicles));
        });
    }

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Timers.StartPeriodicTimer(nameof(Call), new Call(), TimeSpan.Zero, _tick);

    private sealed record Call : INoSerializationVerificationNeeded;
}
