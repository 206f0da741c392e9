using System.Text.Json;
using System.Text.Json.Serialization;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;
using YcActors.Yard.Vehicles;

namespace YcActors.Formats.Events;

/// <summary>An event that is ready to be sent.</summary>
internal sealed record WrittenEvent(
    string Specversion, string Id, string Source, string Type, DateTimeOffset Time, object Data);

/// <summary>Writes commands as the CloudEvents that <see cref="EventTypes"/> reads.</summary>
internal static class EventWriter
{
    // An unknown detail is left out, because a null would clear it.
    private static readonly JsonSerializerOptions Options =
        new(JsonSerializerDefaults.Web) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static byte[] Batch(IEnumerable<WrittenEvent> events) =>
        JsonSerializer.SerializeToUtf8Bytes(events, Options);

    public static WrittenEvent Write(string source, string id, Command command)
    {
        WrittenEvent Of(string type, DateTimeOffset time, object data) => new("1.0", id, source, type, time, data);
        return command switch
        {
            AnnounceJob { Cleared: JobDetails.None } job => Of("yard.job.announced", job.At, new
            {
                job.JobId,
                job.Place.Block,
                job.Place.Slot,
                Kind = job.Kind?.ToString().ToLowerInvariant(),
                job.Spot?.Stack,
                job.Spot?.Tier,
                To = FieldsOf(job.To),
                job.Size,
                Leaves = (object?)job.Leaves?.Time ?? job.Leaves?.Rank,
                job.Arrival,
                job.VehicleId,
                job.ContainerId,
                ServiceSeconds = job.Service?.TotalSeconds,
                job.Weight,
                job.Due,
                job.After,
            }),
            CancelJob job => Of("yard.job.cancelled", job.At, new { job.JobId }),
            PredictArrival job => Of("yard.arrival.predicted", job.At, new { job.JobId, job.Arrival }),
            MarkArrived job => Of("yard.vehicle.arrived", job.At, new { job.JobId }),
            PassGate pass => Of("yard.gate.passed", pass.At, new { pass.VehicleId, pass.Gate }),
            LocateVehicle { Fix: var fix } seen => Of(
                "yard.vehicle.located", fix.Time, new { seen.VehicleId, fix.Point.Lat, fix.Point.Lon, fix.SpeedKmh }),
            StartLift lift => Of("yard.lift.started", lift.At, new { lift.CraneId, lift.JobId }),
            CompleteLift lift => Of("yard.lift.completed", lift.At, new { lift.CraneId, lift.JobId }),
            PlaceBox { Spot: var spot } box => Of("yard.container.placed", box.At, new
            {
                box.ContainerId,
                spot.Place.Block,
                spot.Place.Slot,
                spot.Stack,
                spot.Tier,
                box.Size,
                Leaves = (object?)box.Leaves?.Time ?? box.Leaves?.Rank,
            }),
            ReportPosition { Place: var at } crane => Of(
                "yard.crane.moved", crane.At, new { crane.CraneId, at.Block, at.Slot, Instruction = crane.Following }),
            _ => throw new ArgumentOutOfRangeException(nameof(command), command, "This is not written as an event."),
        };
    }

    private static object? FieldsOf(Spot? spot) =>
        spot is null ? null : new { spot.Place.Block, spot.Place.Slot, spot.Stack, spot.Tier };
}
