using YcActors.Yard.Layout;

namespace YcActors.Yard.Jobs;

/// <summary>What puts a waiting vehicle ahead of other traffic at any cost. The first is the strongest.</summary>
internal enum Priority { WaitLimit, QuayWaits, None }

internal static class Priorities
{
    /// <summary>From when it has one. A load has it once one more lift would make it late.</summary>
    public static DateTimeOffset? BeginsAt(Terminal terminal, YardJob job) =>
        job is not { State: JobState.Waiting, HasTruck: true } ? null
        : job.Purpose == Work.Load ? job.Deadline - (2 * terminal.ServiceOf(job))
        : job.Arrival + terminal.Dispatch.RoadWaitLimit;

    public static Priority Of(Terminal terminal, YardJob job, DateTimeOffset now) =>
        !(BeginsAt(terminal, job) <= now) ? Priority.None
        : job.Purpose == Work.Load ? Priority.QuayWaits
        : Priority.WaitLimit;
}
