using YcActors.Actors.Cranes;
using YcActors.Actors.Jobs;
using YcActors.Actors.Vehicles;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Vehicles;

namespace YcActors.Actors.Entities;

internal static class Sending
{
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

    public static async Task<YardJob?> ReadJob(this Regions regions, string id) => (await regions.Jobs.Request<Reply>(new ToJob(id))).Job;
}
