using System.Collections.Immutable;

namespace YcActors.Yard.Layout;

/// <summary>The terminal as its file describes it. Nothing here changes while the dispatcher runs.</summary>
internal sealed record Terminal(ImmutableArray<Row> Rows, ImmutableArray<CraneStart> Cranes)
{
    public string Name { get; init; } = "Terminal";

    public TimeSpan Service { get; init; } = TimeSpan.FromSeconds(120);

    public LiftTimes LiftTimes { get; init; } = new();

    /// <summary>The terminal's own way to write a place, if its file gives one.</summary>
    public PositionPattern? Positions { get; init; }

    public int SeparationSlots { get; init; } = 4;

    public TimeSpan RowTransfer { get; init; } = TimeSpan.FromSeconds(600);

    public double VehicleSpeedKmh { get; init; } = 20;

    public ImmutableArray<Gate> Gates { get; init; } = [];

    public ImmutableArray<Road> Roads { get; init; } = [];

    /// <summary>Bollards and the like, which shut the road that they stand on.</summary>
    public ImmutableArray<GeoPoint> Barriers { get; init; } = [];

    public ImmutableArray<LeftOutShapes> LeftOutOfRoads { get; init; } = [];

    public DispatchSettings Dispatch { get; init; } = new();

    public TimeSpan ServiceOf(LiftKind? kind) => LiftTimes.Of(kind, Service);

    /// <summary>How long a job's lift is planned to take: its own time, or else the one for its kind.</summary>
    public TimeSpan ServiceOf(ILift job) => job.Service ?? ServiceOf(job.Kind);

    /// <summary>A slot as this terminal's people write it.</summary>
    public string NameOf(Place place) => Positions?.Write(place) ?? place.ToString();

    public Row? FindRow(string id) => Rows.FirstOrDefault(row => row.Id == id);

    public Row? RowOfBlock(string block) => Rows.FirstOrDefault(row => row.FindBlock(block) is not null);

    public CraneStart? FindCrane(string id) => Cranes.FirstOrDefault(crane => crane.Id == id);

    /// <summary>The row in which the terminal file puts a crane. It may since have moved to another.</summary>
    public Row? HomeRowOf(string craneId) => FindCrane(craneId) is { } crane ? RowOfBlock(crane.Place.Block) : null;
}

internal sealed record CraneStart(string Id, Place Place);

internal sealed record Gate(string Id, GeoPoint Location);

/// <summary>WGS 84 degrees.</summary>
internal readonly record struct GeoPoint(double Lat, double Lon);
