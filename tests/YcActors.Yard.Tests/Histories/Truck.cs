using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Tests.Histories;

/// <summary>A job as it really is, whatever the dispatcher has heard.</summary>
internal sealed class Truck(string job, Place place, int arrivalTick)
{
    public string Job => job;

    public int ArrivalTick => arrivalTick;

    public Place Place { get; set; } = place;

    /// <summary>How a job for a box of the inventory was announced. It goes wherever that box is said to be.</summary>
    public AnnounceJob? ForBox { get; init; }

    public Driver? LiftedBy { get; set; }

    /// <summary>Whether the dispatcher has acknowledged the start of the present lift.</summary>
    public bool LiftAcknowledged { get; set; }

    public bool Served { get; set; }

    public bool Cancelled { get; set; }

    public bool IsWanted => !Served && !Cancelled;
}
