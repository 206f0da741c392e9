using Akka.Actor;
using YcActors.Actors.Runtime;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Routing;
using YcActors.Yard.Vehicles;

namespace YcActors.Actors.Messages;

internal static class Sending
{
    // Each region is known by the messages that it takes, so that no actor needs to know another's type.
    extension(Regions regions)
    {
        public IActorRef Rows => regions.Of<RowMessage>();

        public IActorRef Cranes => regions.Of<CraneMessage>();

        public IActorRef Jobs => regions.Of<ToJob>();

        public IActorRef Vehicles => regions.Of<VehicleMessage>();

        public IActorRef Quayside => regions.Of<ToQuayside>();

        public IActorRef Queues => regions.Of<QueueMessage>();

        public IActorRef Receipts => regions.Of<Submit>();

        public IActorRef Planner => regions.Of<PlannerMessage>();
    }

    /// <summary>Takes a command to the actor that knows where it belongs.</summary>
    public static async Task<Reply> Send(this Regions regions, Command command) => command switch
    {
        AnnounceJob { After: { } after } announce when await Predecessors.Objection(regions, announce.JobId, after) is { } refusal =>
            new Reply { Refusal = refusal },
        JobCommand job => await regions.Jobs.Request<Reply>(new ToJob(job.JobId, job)),
        CraneCommand crane => await regions.Cranes.Request<Reply>(new ToCrane(crane.CraneId, crane)),
        VehicleCommand vehicle => await regions.Vehicles.Request<Reply>(new ToVehicle(vehicle.VehicleId, vehicle)),
        _ => throw new ArgumentOutOfRangeException(nameof(command), command, "No actor takes this command."),
    };

    /// <summary>Takes a command about a container, a block or the quay. With none, it finds the container.</summary>
    public static Task<Reply> SendUnrouted(this Regions regions, Terminal terminal, string id, Command? command) =>
        new Trips<NoRoute>(id, terminal, regions, _ => Task.CompletedTask).Deliver(new NoRoute(), command);

    public static async Task<YardJob?> ReadJob(this Regions regions, string id) => (await regions.Jobs.Request<Reply>(new ToJob(id))).Job;
}
