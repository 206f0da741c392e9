using YcActors.Scheduling;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Planning;

/// <summary>A brief at one moment, as a window for the search. The window's zero is that moment.</summary>
internal sealed class CraneProblem
{
    /// <summary>The least weight there is. It brings a shift forward only where that keeps no truck waiting.</summary>
    public const double ChoreWeight = 0.001;

    /// <summary>How often a plan is redone while it slips: the crane is behind it, or a vehicle is overdue.</summary>
    private static readonly TimeSpan SlipInterval = TimeSpan.FromSeconds(10);

    private readonly Row _layout;

    public CraneProblem(Terminal terminal, CraneBrief brief, DateTimeOffset now)
    {
        (Brief, Now, Settings, _layout) = (brief, Times.WholeMilliseconds(now), terminal.Dispatch, terminal.FindRow(brief.Row)!);
        Window = new Window(WithoutOrphans([.. brief.Jobs.Where(IsInHorizon).Select(ToSearchJob)]), _layout.Gantry)
        {
            StartSlot = brief.Slot,
            FreeAt = FromNow(Times.Later(brief.BusyUntil ?? Now, Now)),
            OvertakeLimit = Settings.OvertakeLimit,
            LatenessFactor = Settings.LatenessFactor,
            First = brief.Pin,
        };
    }

    public CraneBrief Brief { get; }

    public DateTimeOffset Now { get; }

    public DispatchSettings Settings { get; }

    public Window Window { get; }

    public CranePlan InClockTimes(Plan plan) =>
        new(Now, [.. plan.Sequence.Select(visit =>
            new PlannedLift(visit.Job.Id, _layout.PlaceOf(visit.Job.Slot), Now + visit.Job.Arrival, Now + visit.Start, Now + visit.Finish))])
        {
            Optimal = plan.Optimal,
            Cost = plan.Cost,
            LowerBound = plan.LowerBound,
            Nodes = plan.Nodes,
        };

    /// <summary>When time alone makes the plan out of date: a job enters the horizon, a vehicle is overdue, or the first lift is late.</summary>
    public DateTimeOffset? Expiry(CranePlan plan)
    {
        var moments = Brief.Jobs.Where(job => !job.Arrived).Select(job =>
            IsInHorizon(job) ? Times.Later(job.Arrival ?? Now, Now) + SlipInterval : job.Arrival - Settings.Horizon);
        return moments.Append(plan.Sequence.FirstOrDefault()?.Start + SlipInterval).Min();
    }

    private TimeSpan FromNow(DateTimeOffset time) => Times.WholeMilliseconds(time) - Now;

    private bool IsInHorizon(BriefJob job) => job.Arrived || job.Id == Brief.Pin || job.Arrival - Now <= Settings.Horizon;

    private Job ToSearchJob(BriefJob job)
    {
        var arrival = Overdue.ToPlanFor(job.Arrival ?? Now, job.Arrived, Now);
        var isChore = job.Urgency == Urgency.ThroughPick || (job.Urgency == Urgency.FromArrival && arrival > Now);
        return new(job.Id, job.Slot, FromNow(isChore ? Times.Earlier(arrival, Now) : arrival), job.Service)
        {
            Weight = isChore ? ChoreWeight : job.Weight,
            Due = job.Due - Now,
            After = job.After,
        };
    }

    // A job cannot be planned while its predecessor lies beyond the horizon.
    private static List<Job> WithoutOrphans(List<Job> jobs)
    {
        var links = jobs.Where(job => job.After is not null).Select(job => (job.Id, After: job.After!)).ToList();
        if (links.Count == 0)
            return jobs;

        var held = links.Select(link => link.After).Except(jobs.Select(job => job.Id)).ToHashSet();
        LoadOrder.HoldSuccessors(held, links);
        return jobs.FindAll(job => !held.Contains(job.Id));
    }
}
