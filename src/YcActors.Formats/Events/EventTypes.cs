using System.Text.Json;
using YcActors.Formats.Text;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Vehicles;

namespace YcActors.Formats.Events;

/// <summary>Each type of event, and the command that its data makes.</summary>
internal static class EventTypes
{
    private static readonly Bounds VehicleKmh = new(0, 1000);
    private static readonly Bounds InstructionNumber = new(0, 1e15, Whole: true);

    // Further off than this, a time is a slip, such as a zero date or a wrong year.
    private static readonly TimeSpan FurthestTime = TimeSpan.FromDays(366);

    private static readonly Dictionary<string, Func<EventFields, DateTimeOffset, Command>> Readers = new()
    {
        ["yard.job.announced"] = Announcement,
        ["yard.job.cancelled"] = (data, at) => new CancelJob(data.Id("jobId"), at),
        ["yard.arrival.predicted"] = (data, at) => new PredictArrival(data.Id("jobId"), at, Near(at, "arrival", data.Time("arrival"))!.Value),
        ["yard.gate.passed"] = (data, at) => new PassGate(data.Id("vehicleId"), at, data.Id("gate")),
        ["yard.vehicle.located"] = Location,
        ["yard.vehicle.arrived"] = (data, at) => new MarkArrived(data.Id("jobId"), at),
        ["yard.vehicle.left"] = (data, at) => new MarkLeft(data.Id("jobId"), at),
        ["yard.lift.started"] = (data, at) => new StartLift(data.Id("jobId"), at, data.Id("craneId")),
        ["yard.lift.completed"] = (data, at) => new CompleteLift(data.Id("jobId"), at, data.Id("craneId")),
        ["yard.lift.aborted"] = (data, at) => new AbortLift(data.Id("jobId"), at, data.Id("craneId")),
        ["yard.crane.moved"] = (data, at) => new ReportPosition(data.Id("craneId"), at, data.Place(), (long?)data.OptionalNumber("instruction", InstructionNumber)),
        ["yard.crane.stopped"] = (data, at) => new StopCrane(data.Id("craneId"), at),
        ["yard.crane.resumed"] = (data, at) => new ResumeCrane(data.Id("craneId"), at),
    };

    public static Func<EventFields, DateTimeOffset, Command> ReaderOf(string type) => Readers.GetValueOrDefault(type)
        ?? throw new FieldException("type", $"{Printable.Quoted(type)} is not known. Use one of: {string.Join(", ", Readers.Keys)}");

    private static AnnounceJob Announcement(EventFields data, DateTimeOffset at)
    {
        JobDetails IfNull(string name, JobDetails detail) => data.IsNull(name) ? detail : JobDetails.None;

        var (id, spot) = (data.Id("jobId"), data.Spot());
        var kind = data.Lenient("kind", "pick, drop or shift", KindOf);
        return new AnnounceJob(id, at, spot.Place)
        {
            Kind = kind,
            Spot = (spot.Stack ?? spot.Tier) is null ? null : spot with { Size = Spot.Short },
            To = data.Destination(spot.Place),
            Size = data.Size() ?? (spot.IsLong ? spot.Size : null),
            Leaves = data.Leaves(),
            Arrival = Near(at, "arrival", data.OptionalTime("arrival")),
            VehicleId = data.OptionalId("vehicleId"),
            ContainerId = data.OptionalId("containerId"),
            Service = data.OptionalNumber("serviceSeconds", Limits.ServiceSeconds) is { } seconds ? TimeSpan.FromSeconds(seconds) : null,
            Weight = data.OptionalNumber("weight", Limits.Weight),
            Due = Near(at, "due", data.OptionalTime("due")),
            After = data.OptionalId("after"),
            Cleared = IfNull("vehicleId", JobDetails.Vehicle) | IfNull("containerId", JobDetails.Container)
                | IfNull("serviceSeconds", JobDetails.Service) | IfNull("due", JobDetails.Due) | IfNull("after", JobDetails.After)
                | IfNull("kind", JobDetails.Kind) | IfNull("stack", JobDetails.Spot) | IfNull("to", JobDetails.To)
                | IfNull("size", JobDetails.Size) | IfNull("leaves", JobDetails.Leaves),
        };
    }

    private static LiftKind? KindOf(JsonElement kind) => kind.GetString()?.ToUpperInvariant() switch
    {
        "PICK" => LiftKind.Pick,
        "DROP" => LiftKind.Drop,
        "SHIFT" => LiftKind.Shift,
        _ => null,
    };

    private static LocateVehicle Location(EventFields data, DateTimeOffset at) => new(
        data.Id("vehicleId"),
        new Fix(at, new GeoPoint(data.Number("lat", Limits.Latitude), data.Number("lon", Limits.Longitude)), data.OptionalNumber("speedKmh", VehicleKmh)));

    private static DateTimeOffset? Near(DateTimeOffset at, string name, DateTimeOffset? time) =>
        (time - at)?.Duration() > FurthestTime ? throw new FieldException(name, "is more than a year from the event's time") : time;
}
