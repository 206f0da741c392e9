using System.Collections.Immutable;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Planning;

/// <summary>A job as a crane plans it. <paramref name="Arrival"/> is null only for a pinned job.</summary>
internal sealed record BriefJob(string Id, int Slot, DateTimeOffset? Arrival, bool Arrived, TimeSpan Service, double Weight, DateTimeOffset? Due, string? After);

/// <summary>All that a crane needs to plan. Each brief is whole, so one that is lost does no lasting harm.</summary>
internal sealed record CraneBrief(string CraneId, string Row, int Slot, ImmutableArray<BriefJob> Jobs)
{
    /// <summary>A crane plans this many jobs at most: those that arrive first.</summary>
    public const int MostJobs = 500;

    /// <summary>When the lift in progress should end.</summary>
    public DateTimeOffset? BusyUntil { get; init; }

    public string? Pin { get; init; }

    /// <summary>The job that the row has as the crane's next.</summary>
    public string? Next { get; init; }

    public static CraneBrief Of(Terminal terminal, RowState row, YardCrane crane)
    {
        var layout = terminal.FindRow(row.Id)!;
        var jobs = row.Jobs
            .Where(job => job is { IsPending: true, Deferral: null } && job.Crane == crane.Id)
            .OrderBy(job => job.Id == crane.Pin ? null : job.Arrival)
            .Take(MostJobs)
            .Select(job => new BriefJob(
                job.Id,
                layout.SlotOf(job.Place),
                job.Arrival,
                job.State == JobState.Waiting,
                terminal.ServiceOf(job),
                job.Weight,
                job.Due,
                job.AwaitsPredecessor && job.After != crane.Lifting ? job.After : null));
        var lifting = row.Jobs.Find(crane.Lifting);
        return new CraneBrief(crane.Id, row.Id, Math.Max(1, crane.Slot), [.. jobs])
        {
            BusyUntil = lifting is null ? null : lifting.StartedAt + terminal.ServiceOf(lifting),
            Pin = RightOfWay.Servable(row, crane, crane.Pin)?.Id
                ?? (crane.HasDithered() && RightOfWay.Servable(row, crane, crane.Next) is { State: JobState.Waiting } kept ? kept.Id : null),
            Next = crane.Next,
        };
    }

    /// <summary>Whether a plan for <paramref name="other"/> is also a plan for this.</summary>
    public bool PosesSameProblemAs(CraneBrief? other) =>
        other is not null && (Row, Slot, BusyUntil, Pin) == (other.Row, other.Slot, other.BusyUntil, other.Pin) && Jobs.SequenceEqual(other.Jobs);
}
