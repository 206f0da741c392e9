using YcActors.Yard.Jobs;

namespace YcActors.Yard.Vehicles;

/// <summary>Tells which of a vehicle's jobs it is now on its way to, and which belong to another visit.</summary>
internal static class Bookings
{
    /// <summary>Jobs that are booked further apart than this are for different visits.</summary>
    public static readonly TimeSpan Visit = TimeSpan.FromHours(1);

    private static readonly TimeSpan LongOverdue = TimeSpan.FromHours(2);
    private static readonly TimeSpan Yesterday = TimeSpan.FromHours(12);

    /// <summary>Driving this long before a booking is other business, until the vehicle passes a gate.</summary>
    private static readonly TimeSpan MuchLater = TimeSpan.FromHours(3);

    /// <summary>One fix with no speed leaves open whether a vehicle is parked. This near its time, it is not.</summary>
    private static readonly TimeSpan Soon = TimeSpan.FromMinutes(30);

    /// <summary>Whether the vehicle never came for this job, and is now here for a later one.</summary>
    public static bool IsMissed(VehicleJob job, IEnumerable<VehicleJob> jobs, DateTimeOffset seen) =>
        job.State == JobState.Expected
        && seen - Due(job) > (job.Booked is null ? Yesterday : LongOverdue)
        && jobs.Any(other => other.IsOpen && Due(other) - Due(job) > Visit && Due(other) - seen < seen - Due(job));

    /// <summary>Whether the vehicle's next job keeps its booking, although the vehicle could be there sooner.</summary>
    public static bool IsWaitingFor(VehicleJob job, DateTimeOffset couldArrive, Track track, DateTimeOffset? passedGate)
    {
        var early = job.Booked - couldArrive;
        if (!(early > TimeSpan.Zero) || track.At - passedGate <= Halt.Traffic)
            return false;
        if (early > MuchLater && !(track.At - passedGate <= Visit))
            return true;

        var hasSetOff = track.DroveAt >= job.BookedAt && track.At - track.DroveAt <= Halt.Traffic;
        return !hasSetOff && track.Halt is { } halt
            && (halt.Certain || track.Last?.SpeedKmh is not null || early > Soon);
    }

    private static DateTimeOffset Due(VehicleJob job) => job.Booked ?? job.Since;
}
