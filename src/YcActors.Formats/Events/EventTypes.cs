using System.Text.Json;
using YcActors.Formats.Text;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Stacks;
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
        ["yard.lift.completed"] = (data, at) => new CompleteLift(data.Id("jobId"), at, data.Id("craneId"))
        {
            To = data.Destination(default),
        },
        ["yard.container.placed"] = (data, at) => Placing(data.Id("containerId"), data, at),
        ["yard.container.removed"] = (data, at) => new RemoveBox(data.Id("containerId"), at),
        ["yard.lift.aborted"] = (data, at) => new AbortLift(data.Id("jobId"), at, data.Id("craneId")),
        ["yard.crane.moved"] = (data, at) => new ReportPosition(
            data.Id("craneId"), at, data.Place(), (long?)data.OptionalNumber("instruction", InstructionNumber)),
        ["yard.crane.stopped"] = (data, at) => new StopCrane(data.Id("craneId"), at),
        ["yard.crane.resumed"] = (data, at) => new ResumeCrane(data.Id("craneId"), at),
    };

    public static Func<EventFields, DateTimeOffset, Command> ReaderOf(string type) => Readers.GetValueOrDefault(type)
        ?? throw new FieldException("type", $"{Printable.Quoted(type)} is not known. Use one of: {string.Join(", ", Readers.Keys)}");

    public static PlaceBox Placing(string containerId, EventFields data, DateTimeOffset at)
    {
        var spot = data.Spot();
        if (spot.Stack is null)
            throw new FieldException("stack", "must be a letter, or a number from 1 to 99");
        if (spot.Tier is null && data.Find("tier") is not null)
            throw new FieldException("tier", "must be a whole number from 1 to 99");
        var size = data.Size();
        return size is null && data.Find("size") is not null
            ? throw new FieldException("size", "must be 20, 40 or 45")
            : new(containerId, at, spot) { Size = size ?? (spot.IsLong ? spot.Size : null), Leaves = data.Leaves() };
    }

    private static AnnounceJob Announcement(EventFields data, DateTimeOffset at)
    {
        JobDetails IfNull(string name, JobDetails detail) => data.IsNull(name) ? detail : JobDetails.None;

        var (id, kind) = (data.Id("jobId"), data.Lenient("kind", "pick, drop or shift", KindOf));
        var isLookedUp = kind != LiftKind.Drop && data.Find("containerId") is not null && !data.HasPlace();
        var spot = isLookedUp ? new Spot(default) : data.Spot();
        return new AnnounceJob(id, at, spot.Place)
        {
            Kind = kind,
            Spot = (spot.Stack ?? spot.Tier) is null ? null : spot with { Size = Spot.Short },
            To = Destination(data, kind, spot.Place),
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
                | IfNull("serviceSeconds", JobDetails.Service) | IfNull("due", JobDetails.Due)
                | IfNull("after", JobDetails.After) | IfNull("kind", JobDetails.Kind)
                | IfNull("stack", JobDetails.Spot) | IfNull("to", JobDetails.To)
                | IfNull("size", JobDetails.Size) | IfNull("leaves", JobDetails.Leaves),
        };
    }

    // One crane cannot take a box out of its row, and only a shift has a destination.
    private static Spot? Destination(EventFields data, LiftKind? kind, Place from)
    {
        var to = data.Destination(from);
        var fault = to is null ? null
            : kind is LiftKind.Pick or LiftKind.Drop ? "only a shift has one"
            : data.Terminal is not { } terminal || to.Place.Block is null || to.Place.Slot == 0 ? null
            : BayRules.NoSuch(terminal, to) is { } nowhere ? nowhere.Reason
            : from.Block is null || terminal.RowOfBlock(from.Block) == terminal.RowOfBlock(to.Place.Block) ? null
            : "it is in another row";
        if (fault is not null)
            data.Warn($"\"to\" was ignored: {fault}.");
        return fault is null ? to : null;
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
