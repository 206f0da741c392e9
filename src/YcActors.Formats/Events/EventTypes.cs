using YcActors.Formats.Text;
using YcActors.Yard;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Quay;
using YcActors.Yard.Stacks;
using YcActors.Yard.Vehicles;
using static YcActors.Formats.Events.EventField;
using static YcActors.Formats.Events.FieldRules;
using static YcActors.Formats.Events.JsonKinds;

namespace YcActors.Formats.Events;

/// <param name="Blank">Makes the command for an event of this time, with nothing filled in.</param>
/// <param name="Fields">In the order of reading, so a refusal names the first that is at fault.</param>
internal sealed record EventType(string Name, Func<DateTimeOffset, Command> Blank, params EventField[] Fields)
{
    public Command Read(EventFields data, DateTimeOffset at) => Fields.Aggregate(Blank(at), (command, field) =>
    {
        if (field.IsRequired && data.Find(field.Name) is null)
            throw data.Missing(field.Name);
        if (command is AnnounceJob job && data.IsNull(field.Name))
            command = job with { Cleared = job.Cleared | field.Clears };
        return field.Read(command, data);
    });
}

/// <summary>The catalogue of events. The reader, the writer and the OpenAPI schema all come from it.</summary>
internal static class EventTypes
{
    private const string LiftKinds = "pick, drop or shift";

    private static readonly EventField JobId = Required(KnownId("jobId"));
    private static readonly EventField CraneId = Required(KnownId("craneId"));
    private static readonly EventField VehicleId = Required(Id("vehicleId"));
    private static readonly EventField QuayCrane = Required(Id("quayCrane"));
    private static readonly EventField ContainerId =
        Plain("containerId", JsonKinds.String, data => ContainerNumbers.Plain(data.OptionalNewId("containerId")));

    private static readonly EventField Leaves =
        Plain("leaves", Integer | JsonKinds.String, PlaceFields.Leaves) with { Description = "A rank, or a time." };

    private static readonly EventField[] Announcement =
    [
        Required(Id("jobId")),
        Plain("kind", JsonKinds.String, data => data.Lenient("kind", LiftKinds, Named<LiftKind>))
            with { Clears = JobDetails.Kind, Description = LiftKinds },
        Part<AnnounceJob>("work", JsonKinds.String, job => job.Work, WithWork)
            with { Clears = JobDetails.Work, Description = $"{Works.InWords}. The first four imply the kind." },
        Plain("vessel", JsonKinds.String, data => data.LenientName("vessel")) with { Clears = JobDetails.Vessel },
        Plain("quayCrane", JsonKinds.String, data => data.LenientName("quayCrane"))
            with { Clears = JobDetails.QuayCrane, Description = "Puts the job in a queue, so it needs no arrival." },
        Plain("sequence", Number, data => data.Lenient("sequence", "a number", SequenceOf))
            with { Clears = JobDetails.Sequence, Description = "Its place in that queue, lowest first." },
        .. SpotIn<AnnounceJob>(job => (job.Spot ?? new(default)) with { Place = job.Place }, WithPlace),
        To<AnnounceJob>(job => job.To, WithDestination) with { Clears = JobDetails.To },
        Plain("size", Integer, data => data.Size()) with { Clears = JobDetails.Size },
        Leaves with { Clears = JobDetails.Leaves },
        .. CargoIn<AnnounceJob>(job => job.Cargo, (job, data) => data.Cargo() is { } cargo
            ? job with { Cargo = cargo, Size = job.Size ?? FeetOf(cargo) }
            : job),
        Time("arrival"),
        Id("vehicleId") with { Clears = JobDetails.Vehicle },
        ContainerId with { Clears = JobDetails.Container },
        Plain("serviceSeconds", Number, ServiceIn, nameof(AnnounceJob.Service)) with { Clears = JobDetails.Service },
        Plain("weight", Number, data => data.OptionalNumber("weight", Limits.Weight)),
        Time("due") with { Clears = JobDetails.Due },
        KnownId("after") with { Clears = JobDetails.After },
    ];

    private static readonly EventField[] Placement =
    [
        .. SpotIn<PlaceBox>(box => box.Spot, WithSpot),
        Plain("size", Integer, StrictSize),
        Leaves,
        .. CargoIn<PlaceBox>(box => box.Cargo, (box, data) => data.Cargo() is { } cargo
            ? box with { Cargo = cargo, Size = box.Size ?? FeetOf(cargo) }
            : box),
    ];

    public static readonly EventType[] All =
    [
        new("yard.job.announced", at => new AnnounceJob("", at, default), Announcement),
        new("yard.job.cancelled", at => new CancelJob("", at), JobId),
        new("yard.arrival.predicted", at => new PredictArrival("", at, default), JobId, Required(Time("arrival"))),
        new("yard.gate.passed", at => new PassGate("", at, ""), VehicleId, Required(KnownId("gate"))),
        new("yard.vehicle.located", at => new LocateVehicle("", new Fix(at, default)), VehicleId,
            Required(Part<LocateVehicle>("lat", Number, seen => seen.Fix.Point.Lat, WithFix)),
            Required(Part<LocateVehicle>("lon", Number, seen => seen.Fix.Point.Lon)),
            Part<LocateVehicle>("speedKmh", Number, seen => seen.Fix.SpeedKmh)),
        new("yard.vehicle.arrived", at => new MarkArrived("", at), JobId),
        new("yard.vehicle.left", at => new MarkLeft("", at), JobId),
        new("yard.lift.started", at => new StartLift("", at, ""), JobId, CraneId),
        new("yard.lift.completed", at => new CompleteLift("", at, ""), JobId, CraneId,
            To<CompleteLift>(lift => lift.To, (lift, data) => lift with { To = data.Destination(default) })),
        new("yard.container.placed", at => new PlaceBox("", at, new(default)), [Required(ContainerId), .. Placement]),
        new("yard.container.removed", at => new RemoveBox("", at),
            Required(Plain("containerId", JsonKinds.String, data => ContainerNumbers.Plain(data.Id("containerId"))))),
        new("yard.lift.aborted", at => new AbortLift("", at, ""), JobId, CraneId),
        new("yard.crane.moved", at => new ReportPosition("", at, default),
        [
            CraneId,
            .. PlaceIn<ReportPosition>(crane => crane.Place, (crane, data) => crane with { Place = data.Place() }),
            Instruction(nameof(ReportPosition.Following)),
        ]),
        new("yard.crane.stopped", at => new StopCrane("", at), CraneId),
        new("yard.crane.resumed", at => new ResumeCrane("", at), CraneId,
            Instruction(nameof(ResumeCrane.Hold)) with { Description = "The number of the hold that it ends." }),
        new("yard.quay.moved", at => new MoveAtQuay("", at, ""), QuayCrane, JobId, Id("vehicleId")),
        new("yard.quay.stopped", at => new StopQuayCrane("", at), QuayCrane, Time("until")),
        new("yard.quay.resumed", at => new ResumeQuayCrane("", at), QuayCrane),
        new("yard.vessel.expected", at => new ExpectVessel("", at, default),
            Required(Id("vessel")), Required(Time("start")) with { Description = "When work on it begins." }),
    ];

    private static string Names => string.Join(", ", All.Select(type => type.Name));

    public static EventType Find(string name) => Array.Find(All, type => type.Name == name)
        ?? throw new FieldException("type", $"{Printable.Quoted(name)} is not known. Use one of: {Names}");

    /// <summary>Reads the data of <c>yard.container.placed</c> for a box that is named elsewhere.</summary>
    public static PlaceBox Placing(string containerId, EventFields data, DateTimeOffset at) =>
        (PlaceBox)new EventType("", _ => new PlaceBox(containerId, at, new(default)), Placement).Read(data, at);

    private static EventField Instruction(string property) =>
        Plain("instruction", Integer, data => data.OptionalSerial("instruction"), property);

    // Either of the two ways to give a place will do, so no one of these is required.
    private static EventField[] PlaceIn<T>(Func<T, Place> place, Func<T, EventFields, T> read) where T : Command =>
    [
        Part("block", JsonKinds.String, command => place(command).Block, read),
        Part<T>("slot", Integer, command => place(command).Slot is > 0 and var slot ? slot : null),
        Part<T>("position", JsonKinds.String, _ => null)
            with { Description = "Stands in for block, slot, stack and tier." },
    ];

    private static EventField[] SpotIn<T>(Func<T, Spot> spot, Func<T, EventFields, T> read) where T : Command =>
    [
        .. PlaceIn(command => spot(command).Place, read),
        Part<T>("stack", Integer | JsonKinds.String, command => spot(command).Stack)
            with { Clears = JobDetails.Spot, Description = "From 1, or A." },
        Part<T>("tier", Integer, command => spot(command).Tier),
    ];

    private static EventField[] CargoIn<T>(Func<T, Cargo?> cargo, Func<T, EventFields, T> read) where T : Command =>
    [
        Part("isoType", JsonKinds.String, command => cargo(command)?.IsoType, read)
            with { Description = "Such as 45R1. It stands in for size and reefer." },
        Part<T>("reefer", JsonKinds.Boolean, command => cargo(command)?.Reefer),
        Part<T>("imdg", JsonKinds.String | Number | JsonKinds.Boolean, command => cargo(command)?.Imdg)
            with { Description = "The class of its dangerous goods, or true, or false." },
        Part<T>("outOfGauge", JsonKinds.Boolean, command => cargo(command)?.OutOfGauge),
    ];

    private static EventField To<T>(Func<T, Spot?> to, Func<T, EventFields, T> read) where T : Command =>
        Part("to", Integer | JsonKinds.String | JsonKinds.Object, to, read) with
        {
            Description = "A stack, a position, or an object with block, slot, stack and tier.",
        };
}
