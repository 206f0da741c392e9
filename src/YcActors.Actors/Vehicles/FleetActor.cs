using System.Collections.Immutable;
using Akka.Actor;
using Akka.Hosting;
using YcActors.Actors.Runtime;
using YcActors.Yard.Vehicles;

namespace YcActors.Actors.Vehicles;

internal abstract record FleetMessage : IEntityMessage
{
    public string EntityId => FleetActor.Id;
}

internal sealed record Learn(ImmutableArray<Outcome> Outcomes) : FleetMessage;

/// <summary>Answered by the <see cref="Correction"/>.</summary>
internal sealed record ReadCorrection : FleetMessage;

/// <summary>One node's vehicles. Answered by <see cref="FleetNews"/>.</summary>
internal sealed record ShareFleet(ImmutableArray<VehiclePosition> Vehicles) : FleetMessage;

internal sealed record FleetNews(Correction Correction, ImmutableArray<VehiclePosition> Vehicles);

/// <summary>The terminal's one writer of the learnt correction, and the place where the nodes pool their vehicles' positions.</summary>
internal sealed class FleetActor : DurableActor
{
    public const string Id = $"{Kind}-yard";

    private const string Kind = "traffic";
    private const long NodeSilenceMs = 5000;

    private readonly Dictionary<IActorRef, (ImmutableArray<VehiclePosition> Vehicles, long AtMs)> _nodes = [];
    private Correction _correction = Correction.None;

    public FleetActor()
        : base(Id, "Actor", Kind)
    {
        Recover<Correction>(correction => _correction = correction);
        Command<Learn>(Learn);
        Command<ReadCorrection>(_ => Sender.Tell(_correction));
        Command<ShareFleet>(Share);
    }

    public static void Register(AkkaConfigurationBuilder akka) =>
        akka.WithEntities<FleetActor, FleetActor>(Kind, (_, _) => new());

    private void Learn(Learn learn)
    {
        foreach (var outcome in learn.Outcomes)
        {
            VehicleMetrics.Record(outcome);
            _correction = _correction.Learn(outcome);
        }

        // Nobody waits for this write, and arrivals may come faster than one write each.
        WriteAlongside(_correction, () => { });
    }

    private void Share(ShareFleet share)
    {
        _nodes[Sender] = (share.Vehicles, Environment.TickCount64);
        foreach (var (gone, _) in _nodes.Where(node => Environment.TickCount64 - node.Value.AtMs > NodeSilenceMs).ToList())
            _nodes.Remove(gone);
        Sender.Tell(new FleetNews(_correction, [.. _nodes.Values.SelectMany(node => node.Vehicles)]));
    }
}
