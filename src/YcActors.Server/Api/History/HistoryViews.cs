using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Past;

namespace YcActors.Server.Api.History;

/// <summary>A finished job as the API shows it.</summary>
internal sealed class PastJobView(PastJob job, Terminal terminal)
{
    public string Id => job.Id;

    public JobEnding Outcome => job.Ending;

    public string? Crane => job.Crane;

    public string Row => job.Row;

    public string Block => job.Place.Block;

    public int Slot => job.Place.Slot;

    /// <summary>The bay at which the crane stopped, as the terminal writes it.</summary>
    public string? Position => terminal.Positions?.Write(job.Place);

    public int? Stack => job.Stack;

    public int? Tier => job.Tier;

    public LiftKind? Kind => job.Kind;

    public string? For => job.For;

    public string? VehicleId => job.Vehicle;

    public string? ContainerId => job.Container;

    public Work? Work => job.Work;

    public string? Vessel => job.Vessel;

    public string? QuayCrane => job.QuayCrane;

    public double? Sequence => job.Sequence;

    public DateTimeOffset? HandedOverAt => job.HandedOverAt;

    public DateTimeOffset? Announced => job.Announced;

    public DateTimeOffset? Arrival => job.Arrival;

    public ArrivalSource? ArrivalSource => job.ArrivalSource;

    public DateTimeOffset? Start => job.Start;

    public DateTimeOffset Finish => job.Time;

    public double? WaitSeconds => job.WaitSeconds;

    public double GantryMetres => job.GantryMetres;

    public bool Shadow => job.Shadow;
}

internal sealed record PastEventView(
    DateTimeOffset Time, PastEventKind Kind, string What, string? Crane, string? VehicleId, string? Row, string? By)
{
    public static PastEventView Of(PastEvent past) =>
        new(past.Time, past.Kind, past.What, past.Crane, past.Vehicle, past.Row, past.Operator);
}

internal sealed record VisitView(PastEventView? Gate, PastJobView Job);
