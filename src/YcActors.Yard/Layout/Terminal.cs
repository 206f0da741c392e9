using System.Collections.Immutable;
using System.IO.Enumeration;

namespace YcActors.Yard.Layout;

/// <summary>The terminal as its file describes it. A reload or a learnt time makes a new one.</summary>
internal sealed record Terminal(ImmutableArray<Row> Rows, ImmutableArray<CraneStart> Cranes)
{
    private readonly Dictionary<string, Row> _rows = Index(Rows, row => [row.Id]);
    private readonly Dictionary<string, Row> _rowsByBlock = Index(Rows, BlocksOf);
    private readonly Dictionary<string, CraneStart> _cranes = Index(Cranes, crane => [crane.Id]);

    public ImmutableArray<Row> Rows
    {
        get;
        init => (field, _rows, _rowsByBlock) = (value, Index(value, row => [row.Id]), Index(value, BlocksOf));
    } = Rows;

    public ImmutableArray<CraneStart> Cranes
    {
        get;
        init => (field, _cranes) = (value, Index(value, crane => [crane.Id]));
    } = Cranes;

    public string Name { get; init; } = "Terminal";

    /// <summary>The zone of the terminal's clocks, if its file names one.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary>Machines that lift boxes but get no instructions. In a name, * stands for any characters.</summary>
    public ImmutableArray<string> OtherMachines { get; init; } = [];

    public TimeSpan Service { get; init; } = TimeSpan.FromSeconds(120);

    public LiftTimes LiftTimes { get; init; } = new();

    public LearntTimes Learnt { get; private init; } = LearntTimes.None;

    /// <summary>The terminal's own way to write a place, if its file gives one.</summary>
    public PositionPattern? Positions { get; init; }

    /// <summary>For the blocks whose own size is not given. Only the simulator assumes one.</summary>
    public BaySize UsualBay { get; init; }

    public int SeparationSlots { get; init; } = 4;

    public TimeSpan RowTransfer { get; init; } = TimeSpan.FromSeconds(600);

    /// <summary>With none, a crane leaves its row wherever it stands, and enters another at the first slot.</summary>
    public ImmutableArray<Crossing> Crossings { get; init; } = [];

    public double VehicleSpeedKmh { get; init; } = 20;

    public ImmutableArray<Gate> Gates { get; init; } = [];

    public IEnumerable<Gate> GatesOnMap => Gates.Where(gate => gate.Location is not null);

    public ImmutableArray<Road> Roads { get; init; } = [];

    /// <summary>Bollards and the like, which shut the road that they stand on.</summary>
    public ImmutableArray<GeoPoint> Barriers { get; init; } = [];

    public ImmutableArray<LeftOutShapes> LeftOutOfRoads { get; init; } = [];

    public QuaySettings Quay { get; init; } = new();

    public DispatchSettings Dispatch { get; init; } = new();

    public TimeSpan ServiceOf(LiftKind? kind) => LiftTimes.Of(kind, Service);

    /// <summary>How long a job's lift is planned to take: its own time, a learnt one, or the file's.</summary>
    public TimeSpan ServiceOf(ILift job) =>
        job.Service ?? Learnt.Find(job.Crane, job.Kind)?.Takes ?? ServiceOf(job.Kind);

    /// <summary>The terminal as plans should see it. Call this on the terminal as its file has it.</summary>
    public Terminal With(LearntTimes learnt) => this with
    {
        Learnt = learnt,
        Rows = learnt.Gantry is { } gantry ? [.. Rows.Select(row => row.With(gantry))] : Rows,
    };

    public BaySize BaySizeOf(string block) =>
        RowOfBlock(block)?.BaySizes.GetValueOrDefault(block) is var (stacks, tiers)
            ? new(stacks ?? UsualBay.Stacks, tiers ?? UsualBay.Tiers)
            : UsualBay;

    /// <summary>A slot as this terminal's people write it.</summary>
    public string NameOf(Place place) => Positions?.Write(place) ?? $"{place.Block}/{place.Slot}";

    /// <summary>With more cranes than this, some of the row's slots are out of every crane's reach.</summary>
    public int RoomIn(Row row) => Math.Max(1, row.Slots / Math.Max(1, SeparationSlots));

    public bool IsOtherMachine(string? id) => id is not null && FindCrane(id) is null
        && OtherMachines.Any(name => FileSystemName.MatchesSimpleExpression(name, id));

    public bool HasMachine(string id) => FindCrane(id) is not null || IsOtherMachine(id);

    public Row? FindRow(string id) => _rows.GetValueOrDefault(id);

    public Row? RowOfBlock(string block) => _rowsByBlock.GetValueOrDefault(block);

    public Gate? FindGate(string? id) => Gates.FirstOrDefault(gate => gate.Id == id);

    public CraneStart? FindCrane(string id) => _cranes.GetValueOrDefault(id);

    /// <summary>The row in which the terminal file puts a crane. It may since have moved to another.</summary>
    public Row? HomeRowOf(string craneId) => FindCrane(craneId) is { } crane ? RowOfBlock(crane.Place.Block) : null;

    private static IEnumerable<string> BlocksOf(Row row) => row.Blocks.Select(block => block.Id);

    // A file that is still being checked may repeat an id.
    private static Dictionary<string, T> Index<T>(IEnumerable<T> items, Func<T, IEnumerable<string>> ids) =>
        items.SelectMany(ids, (item, id) => (id, item)).DistinctBy(entry => entry.id).ToDictionary();
}

internal sealed record CraneStart(string Id, Place Place);

/// <summary>Where vehicles enter. It has a place on the map, or a plain drive time, or both.</summary>
internal sealed record Gate(string Id, GeoPoint? Location)
{
    /// <summary>From here to any slot, until that is learnt. It stands in for the drive over the map.</summary>
    public TimeSpan? Drive { get; init; }
}

/// <summary>WGS 84 degrees.</summary>
internal readonly record struct GeoPoint(double Lat, double Lon);
