using System.Collections.Immutable;
using YcActors.Scheduling;
using YcActors.Yard.Cranes;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Planning;

/// <summary>A brief at one moment, as a window for the search. The window's zero is that moment.</summary>
internal sealed class CraneProblem
{
    /// <summary>How often a plan is redone while it slips: the crane is behind it, or a vehicle is overdue.</summary>
    private static readonly TimeSpan SlipInterval = TimeSpan.FromSeconds(10);

    /// <summary>
    /// A driver is sent this many gantry times before a truck is due, and a little more, as it may be early.
    /// </summary>
    private const double GantryMargin = 1.5;

    private static readonly TimeSpan DriverMargin = TimeSpan.FromSeconds(30);

    private readonly Row _layout;
    private readonly List<Job> _jobs;
    private readonly bool _hasVesselWork;

    public CraneProblem(Terminal terminal, CraneBrief brief, DateTimeOffset now)
    {
        (Brief, Now, Settings, _layout) = (brief, Times.WholeMilliseconds(now), terminal.Dispatch, terminal.FindRow(brief.Row)!);
        _jobs = WithoutOrphans([.. brief.Jobs.Where(IsInHorizon).Select(job => Costs.ToSearchJob(job, Now))]);
        var free = brief.Breaks.FirstRoom(Times.Later(brief.BusyUntil ?? Now, Now), TimeSpan.FromTicks(1));
        _hasVesselWork = brief.Jobs.Any(job => job.IsForVessel);
        List<Job> jobs = !_hasVesselWork ? _jobs
            : [.. _jobs.Join(brief.Jobs, job => job.Id, own => own.Id, (job, own) => Costs.Hedged(job, own, Settings))];
        jobs = brief.Breaks.IsEmpty ? jobs : jobs.ConvertAll(job => Postponed(job, free));
        var window = new Window(jobs, _layout.Gantry)
        {
            StartSlot = brief.Slot,
            FreeAt = FromNow(free),
            OvertakeLimit = Overtaking.LimitFor(Settings, _jobs, _layout.Gantry),
            LatenessFactor = Settings.LatenessFactor,
            First = brief.Pin,
        };
        Window = Precedence.Kept(window, Settings, brief, Now);
    }

    public CraneBrief Brief { get; }

    public DateTimeOffset Now { get; }

    public DispatchSettings Settings { get; }

    public Window Window { get; }

    public CranePlan InClockTimes(Plan plan)
    {
        ImmutableArray<PlannedLift> lifts = [.. plan.Sequence.Select(visit => new PlannedLift(
            visit.Job.Id, _layout.PlaceOf(visit.Job.Slot),
            Now + visit.Job.Arrival, Now + visit.Start, Now + visit.Finish))];
        lifts = Brief.Breaks.IsEmpty && !_hasVesselWork ? lifts : [.. AsExpected(lifts)];
        return new(Now, lifts)
        {
            HeldUntil = lifts is [var first, ..] ? BreakBefore(first) ?? TimeToSetOff(first) : null,
            Optimal = plan.Optimal,
            Cost = plan.Cost,
            LowerBound = plan.LowerBound,
            Nodes = plan.Nodes,
        };
    }

    /// <summary>When time alone makes the plan out of date: a job enters the horizon, a vehicle is overdue, or the first lift is late.</summary>
    public DateTimeOffset? Expiry(CranePlan plan)
    {
        var moments = Brief.Jobs.Where(job => !job.Arrived).Select(job =>
            IsInHorizon(job) ? Times.Later(job.Arrival ?? Now, Now) + SlipInterval : job.Arrival - Settings.Horizon);
        var priorities = Brief.Jobs.Select(job => job.PriorityFrom).Where(at => at > Now);
        moments = Brief.Jobs.All(job => job.Traffic == Traffic.Road) ? moments : moments.Concat(priorities);
        return moments.Append(plan.Sequence.FirstOrDefault()?.Start + SlipInterval).Append(plan.HeldUntil).Min();
    }

    private DateTimeOffset? BreakBefore(PlannedLift first) =>
        Brief.Breaks.FirstOrDefault(away => away.To > Now && away.To <= first.Start)?.To;

    // A driver who is sent early to one of several predicted trucks is often called away again. Null once it is time.
    private DateTimeOffset? TimeToSetOff(PlannedLift first)
    {
        // Among tractors, the job that a driver is called away to is as likely to be overtaken as the last.
        var isUnderWay = Brief is { Next: not null, BusyUntil: null } && (Brief.Next == first.JobId || !_hasVesselWork);
        if (isUnderWay || Brief.Pin is not null || _jobs.Count < 2 || Settings.SwitchThreshold == TimeSpan.Zero
            || Brief.Jobs.First(job => job.Id == first.JobId) is { IsPredicted: false } or { HasLeftQuay: true })
        {
            return null;
        }

        var gantry = _layout.Gantry.Between(Brief.Slot, _layout.SlotOf(first.Place));
        var setOff = Times.WholeMilliseconds(first.Arrival - (GantryMargin * gantry) - DriverMargin);
        return setOff > Now + Window.FreeAt ? setOff : null;
    }

    // The search knows no breaks. To it, a job that cannot be done before one arrives as that break ends.
    private Job Postponed(Job job, DateTimeOffset free)
    {
        var soonest = Times.Later(Now + job.Arrival, free + _layout.Gantry.Between(Brief.Slot, job.Slot));
        var start = Brief.Breaks.FirstRoom(soonest, job.Service);
        return start > soonest ? job with { Arrival = FromNow(start) } : job;
    }

    // The search's order with the true arrivals. Where a queue runs into a break, the rest of it follows that break.
    private IEnumerable<PlannedLift> AsExpected(ImmutableArray<PlannedLift> lifts)
    {
        var arrivals = _jobs.ToDictionary(job => job.Id, job => job.Arrival);
        var (slot, free) = (Brief.Slot, Now + Window.FreeAt);
        foreach (var lift in lifts)
        {
            var (there, takes) = (_layout.SlotOf(lift.Place), lift.Finish - lift.Start);
            var gantry = _layout.Gantry.Between(slot, there);
            var start = Brief.Breaks.FirstRoom(Times.Later(Now + arrivals[lift.JobId], free + gantry), takes);
            (slot, free) = (there, start + takes);
            yield return lift with { Arrival = Now + arrivals[lift.JobId], Start = start, Finish = free };
        }
    }

    private TimeSpan FromNow(DateTimeOffset time) => Times.WholeMilliseconds(time) - Now;

    private bool IsInHorizon(BriefJob job) => job.Arrived || job.Id == Brief.Pin || job.Arrival - Now <= Settings.Horizon;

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
