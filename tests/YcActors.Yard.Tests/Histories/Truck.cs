using YcActors.Yard.Layout;

namespace YcActors.Yard.Tests.Histories;

/// <summary>A job as it really is, whatever the dispatcher has heard.</summary>
internal sealed class Truck(string job, Place place, int arrivalTick)
{
    public string Job => job;

    public int ArrivalTick => arrivalTick;

    public Place Place { get; set; } = place;

    public Driver? LiftedBy { get; set; }

    /// <summary>Whether the dispatcher has acknowledged the start of the present lift.</summary>
    public bool LiftAcknowledged { get; set; }

    public bool Served { get; set; }

    public bool Cancelled { get; set; }

    public bool IsWanted => !Served && !Cancelled;
}
