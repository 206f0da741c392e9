using YcActors.Scheduling;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Rows;

namespace YcActors.Yard.Planning;

/// <summary>
/// The one mapping from a job to what its wait costs. A crane's plan, the zones and the row changes all come from it.
/// </summary>
internal static class Costs
{
    /// <summary>The least weight there is. It brings a shift forward only where that keeps no truck waiting.</summary>
    public const double ChoreWeight = 0.001;

    /// <summary>Zones and row changes are planned for this many of a row's jobs at most: the first to arrive.</summary>
    private const int MostComing = 300;

    private const double FarShare = 0.05;

    /// <summary>About half the spread of a tractor's drive in real shifts.</summary>
    private static readonly TimeSpan TractorDoubt = TimeSpan.FromMinutes(1);

    /// <summary>Further off, a tractor's time is out by several lifts, so it hardly counts.</summary>
    private static readonly TimeSpan TractorSight = TimeSpan.FromMinutes(20);

    /// <summary>A job's terms in clock times, which stay the same until the job changes.</summary>
    public static BriefJob TermsOf(Terminal terminal, Row layout, RowState row, YardJob job)
    {
        var (arrival, arrived) = Shifts.ClaimOf(job, row.Jobs);
        var (slot, after) = (layout.SlotOf(job.Place), job.AwaitsPredecessor ? job.After : null);
        return new(
            job.Id, slot, arrival, arrived, terminal.ServiceOf(job), WeightOf(terminal, job), job.Deadline, after)
        {
            Traffic = TrafficOf(terminal, job),
            PriorityFrom = Priorities.BeginsAt(terminal, job),
            IsPredicted = job.ArrivalSource is not (null or ArrivalSource.Announced or ArrivalSource.Observed),
            IsReckoned = job is { ArrivalSource: ArrivalSource.Quay, State: JobState.Expected },
            HasLeftQuay = job is { Purpose: Work.Discharge, HandedOverAt: not null },
        };
    }

    /// <summary>Those terms at one moment, which is the search's zero.</summary>
    public static Job ToSearchJob(BriefJob job, DateTimeOffset now)
    {
        var arrival = Overdue.ToPlanFor(job.Arrival ?? now, job.Arrived, now);
        var isChore = job.Urgency == Urgency.ThroughPick || (job.Urgency == Urgency.FromArrival && arrival > now);
        var from = Times.WholeMilliseconds(isChore ? Times.Earlier(arrival, now) : arrival);
        return new(job.Id, job.Slot, from - now, job.Service)
        {
            Weight = isChore ? ChoreWeight : job.Weight,
            Due = job.Due - now,
            After = job.After,
        };
    }

    /// <summary>
    /// What a crane with vessel work makes of a job. A tractor's time is often minutes out, so one that has not come
    /// is planned a little late, and a vehicle that waits goes first. The gap that a plan keeps for a road truck seldom
    /// comes either, so its wait costs more well before the limit forces a trip.
    /// </summary>
    public static Job Hedged(Job job, BriefJob terms, DispatchSettings settings) => terms switch
    {
        { IsReckoned: true } => job with
        {
            Arrival = job.Arrival + TractorDoubt,
            Due = job.Due + TractorDoubt,
            Weight = job.Weight * (job.Arrival > TractorSight ? FarShare : 1),
        },
        { Traffic: Traffic.Road, Urgency: Urgency.Truck, Due: null } =>
            job with { Due = job.Arrival + (settings.RoadWaitLimit / 3) },
        _ => job,
    };

    /// <summary>Those of the jobs that come within a time, whichever crane gets them, in order of arrival.</summary>
    public static IEnumerable<(YardJob Job, Job Search)> Coming(
        Terminal terminal, RowState row, IEnumerable<YardJob> jobs, TimeSpan within, DateTimeOffset now)
    {
        var layout = terminal.FindRow(row.Id)!;
        return (
            from job in jobs
            where job.IsPending && layout.Contains(job.Place) && !Arrivals.IsNoShow(job, terminal.Dispatch.NoShow, now)
            where job.Arrival is not null || Shifts.ClaimOf(job, row.Jobs).Arrived
            where Closures.Over(terminal, row, job, now) is null
            let search = ToSearchJob(TermsOf(terminal, layout, row, job), now)
            where search.Arrival <= within
            orderby search.Arrival
            select (job, search)).Take(MostComing);
    }

    /// <summary>What a job weighs when cranes are shared among rows. There, only a truck's wait counts.</summary>
    public static double WeightAcrossRows(Terminal terminal, YardJob job) => job.HasTruck ? WeightOf(terminal, job) : 0;

    /// <summary>Its own weight if it was given one, and else its work's.</summary>
    public static double WeightOf(Terminal terminal, YardJob job) =>
        (job.WeightAsOf == default ? job.Purpose : null, terminal.Dispatch.WorkWeights) switch
        {
            (Work.Discharge, var weights) => weights.Discharge,
            (Work.Load, var weights) => weights.Load,
            (Work.Receive, var weights) => weights.Receive,
            (Work.Deliver, var weights) => weights.Deliver,
            (Work.Housekeeping, var weights) => weights.Housekeeping,
            _ => job.Weight,
        };

    // An overtake limit that the terminal file sets holds between all jobs that do not name their work.
    private static Traffic TrafficOf(Terminal terminal, YardJob job) => job.Purpose switch
    {
        Work.Discharge => Traffic.Discharge,
        Work.Load => Traffic.Load,
        null when job.Due is not null && job.Weight > 1 && terminal.Dispatch.OvertakeLimitGrows => Traffic.Pressing,
        _ => Traffic.Road,
    };
}
