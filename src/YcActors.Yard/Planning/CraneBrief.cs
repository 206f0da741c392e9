using System.Collections.Immutable;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Planning;

/// <summary>A job as a crane plans it. <paramref name="Arrival"/> is null only for a pinned job.</summary>
internal sealed record BriefJob(
    string Id, int Slot, DateTimeOffset? Arrival, bool Arrived,
    TimeSpan Service, double Weight, DateTimeOffset? Due, string? After)
{
    public Urgency Urgency { get; init; }

    public Traffic Traffic { get; init; }

    /// <summary>From when it goes before other traffic.</summary>
    public DateTimeOffset? PriorityFrom { get; init; }

    /// <summary>Its vehicle is on its way, and its arrival is a prediction that will be revised again.</summary>
    public bool IsPredicted { get; init; }

    /// <summary>Nothing but its quay crane's queue says when its tractor will come.</summary>
    public bool IsReckoned { get; init; }

    /// <summary>Its box is on its tractor, which may therefore come at any moment.</summary>
    public bool HasLeftQuay { get; init; }

    public bool IsForVessel => Traffic is Traffic.Discharge or Traffic.Load;
}

/// <summary>Whether a job's wait counts. One whose wait does not may start at once, whatever its arrival.</summary>
internal enum Urgency
{
    Truck,

    /// <summary>A rehandle: the wait of its pick, which is in the same plan, is what hurries it.</summary>
    ThroughPick,

    /// <summary>It fills idle time until its arrival, and then counts like a waiting truck.</summary>
    FromArrival,
}

/// <summary>All that a crane needs to plan. Each brief is whole, so one that is lost does no lasting harm.</summary>
internal sealed record CraneBrief(string CraneId, string Row, int Slot, ImmutableArray<BriefJob> Jobs)
{
    /// <summary>A crane plans this many jobs at most: those that arrive first.</summary>
    public const int MostJobs = 500;

    /// <summary>More housekeeping than this would only slow the search.</summary>
    private const int MostChores = 8;

    /// <summary>When the lift in progress should end.</summary>
    public DateTimeOffset? BusyUntil { get; init; }

    public string? Pin { get; init; }

    public ImmutableArray<DriverBreak> Breaks { get; init; } = [];

    /// <summary>The job that the row has as the crane's next.</summary>
    public string? Next { get; init; }

    public static CraneBrief Of(Terminal terminal, RowState row, YardCrane crane)
    {
        var layout = terminal.FindRow(row.Id)!;
        var own = row.Jobs.Where(job => job is { IsPending: true, Deferral: null } && job.Crane == crane.Id).ToList();
        var putOff = own
            .Where(job => job is { HasTruck: false, For: null } && job.Id != crane.Pin && job.Id != crane.Next)
            .OrderBy(job => Shifts.ClaimOf(job, row.Jobs).Arrival)
            .Skip(MostChores)
            .Select(job => job.Id)
            .ToHashSet();
        if (putOff.Count > 0)
            putOff.ExceptWith(own.Select(job => RightOfWay.Awaited(job, crane)!));
        var jobs = own.Where(job => !putOff.Contains(job.Id))
            .Select(job => Brief(terminal, layout, row, crane, job))
            .OrderBy(job => (job.Id == crane.Pin ? null : job.Arrival, job.Urgency == Urgency.Truck))
            .Take(MostJobs);

        // To pin a buried box is to pin the lifts that dig it out.
        var pin = row.Jobs.Find(crane.Pin);
        while (pin?.Stowage?.Behind is { } behind && behind != crane.Lifting)
            pin = row.Jobs.Find(behind);
        var sameTruck = own.Where(job => job is { IsNextOnTruck: true, State: JobState.Waiting })
            .FirstOrDefault(job => RightOfWay.Servable(row, crane, job.Id) is not null);
        var lifting = row.Jobs.Find(crane.Lifting);
        return new CraneBrief(crane.Id, row.Id, Math.Max(1, crane.Slot), [.. jobs])
        {
            BusyUntil = lifting is null ? null : lifting.StartedAt + terminal.ServiceOf(lifting),
            Pin = RightOfWay.Servable(row, crane, pin?.Id)?.Id ?? sameTruck?.Id
                ?? (crane.HasDithered() && RightOfWay.Servable(row, crane, crane.Next) is { State: JobState.Waiting } kept ? kept.Id : null),
            Next = crane.Next,
            Breaks = crane.Breaks,
        };
    }

    /// <summary>Whether a plan for <paramref name="other"/> is also a plan for this.</summary>
    public bool PosesSameProblemAs(CraneBrief? other) =>
        other is not null && (Row, Slot, BusyUntil, Pin) == (other.Row, other.Slot, other.BusyUntil, other.Pin)
        && Jobs.SequenceEqual(other.Jobs) && Breaks.SequenceEqual(other.Breaks);

    private static BriefJob Brief(Terminal terminal, Row layout, RowState row, YardCrane crane, YardJob job) =>
        Costs.TermsOf(terminal, layout, row, job) with
        {
            After = RightOfWay.Awaited(job, crane),
            Urgency = job.HasTruck ? Urgency.Truck
                : row.Jobs.Find(job.For) is { Deferral: null } pick && pick.Crane == crane.Id ? Urgency.ThroughPick
                : Urgency.FromArrival,
        };
}
