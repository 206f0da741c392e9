using System.Collections.Immutable;

namespace YcActors.Yard.Quay;

internal enum QuayCraneState
{
    /// <summary>It has no boxes to move.</summary>
    Idle,

    /// <summary>Work on its next vessel has yet to begin.</summary>
    Waiting,

    Working,

    Stopped,

    /// <summary>Its next hand-over is long overdue, with no word of a stop.</summary>
    Silent,
}

/// <summary>A quay crane as people see it.</summary>
/// <param name="Next">The first jobs that the quay or the yard has yet to finish.</param>
internal sealed record QueueReport(
    string Id, QuayCraneState State, string? Vessel, int OpenJobs, QuayTimes Times, ImmutableArray<Appointment> Next)
{
    private const int MostNext = 20;

    private static readonly TimeSpan Hour = TimeSpan.FromHours(1);

    /// <summary>The end of its stop, or its vessel's start, where that is known.</summary>
    public DateTimeOffset? Until { get; init; }

    public DateTimeOffset? LastMoveAt { get; init; }

    /// <summary>Boxes over the last hour, or since its first in that hour. Null with fewer than two moves.</summary>
    public double? MovesPerHour { get; init; }

    public static QueueReport Of(string id, WorkQueue queue, Progress progress, QuayTimetable table, DateTimeOffset now)
    {
        var toCome = progress.ToCome(now).SelectMany(boxes => boxes.Jobs).Select(job => job.Id).ToHashSet();
        var first = table.Appointments.Find(each => toCome.Contains(each.Job.Id));
        var start = first is null ? null : progress.StartOf(first.Job.Vessel);
        var (state, until) = progress.Stop is { } stop && !(stop.Until <= now) ? (QuayCraneState.Stopped, stop.Until)
            : first is null ? (QuayCraneState.Idle, null)
            : start > now ? (QuayCraneState.Waiting, start)
            : (table.SilentSince is null ? QuayCraneState.Working : QuayCraneState.Silent, (DateTimeOffset?)null);
        var next = table.Appointments.Where(each => each.Job.IsPending || toCome.Contains(each.Job.Id));
        var recent = progress.Moves.FindAll(move => move.At <= now && now - move.At <= Hour);
        return new(
            id, state, first?.Job.Vessel, queue.OpenJobs, progress.Times,
            [.. next.OrderBy(each => each.HandOver).Take(MostNext)])
        {
            Until = until,
            LastMoveAt = progress.Moves.FindLast(move => move.At <= now)?.At,

            // The first move's own cycle lies before it, and the present one has had only part of its time.
            MovesPerHour = recent.Count < 2 ? null : recent.Sum(move => move.Boxes.Jobs.Length)
                / (Yard.Times.Later(recent[^1].At + progress.Times.Cycle, now) - recent[0].At).TotalHours,
        };
    }
}
