using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;

namespace YcActors.Yard.Quay;

/// <summary>When a job's box is to change hands at the quay, and what that means in the yard.</summary>
internal sealed record Appointment(QueuedJob Job, DateTimeOffset HandOver, Timing Timing);

/// <summary>Reckons a queue's hand-overs cycle by cycle, and from each its tractor's time in the yard.</summary>
internal sealed class QuayTimetable
{
    /// <summary>A new time must differ by a tenth of the cycles before it, as a vehicle's must of its drive.</summary>
    private const double ToleranceOfCycles = 0.1;

    /// <summary>What is overdue moves on in steps that grow by this, so a silent queue soon stops writing.</summary>
    private const double SlideGrowth = 1.5;

    /// <summary>Overdue tractors do not all come at once, but as they get free: this share of a cycle apart.</summary>
    private const double LeastSpacing = 0.7;

    private static readonly TimeSpan LeastTolerance = TimeSpan.FromSeconds(10), FirstSlide = TimeSpan.FromSeconds(20);

    /// <summary>The least that a tractor has to spare in the yard.</summary>
    private static readonly TimeSpan Margin = TimeSpan.FromMinutes(1);

    /// <summary>The first step for a stop with no end. A queue that is overdue by more is taken to stand.</summary>
    private static readonly TimeSpan UsualStop = TimeSpan.FromMinutes(10);

    private readonly Progress _progress;
    private readonly QuayTimes _times;
    private readonly DateTimeOffset _now;

    // When the crane can next hand a box over.
    private readonly DateTimeOffset _free;

    // The soonest that the next load's tractor can come.
    private DateTimeOffset _nextTractor;

    public QuayTimetable(Progress progress, DateTimeOffset? resumedAt, DateTimeOffset now)
    {
        (_progress, _times, _now) = (progress, progress.Times, now);
        var stopEnds = progress.Stop is { } stop ? stop.Until ?? Slid(stop.At, UsualStop) : resumedAt;
        _free = new[] { progress.Last?.At + _times.Cycle, stopEnds }.Max() ?? DateTimeOffset.MinValue;
        foreach (var move in progress.Moves.Where(move => Array.Exists(move.Boxes.Jobs, job => job.IsPending)))
            Add(move.Boxes, move.At, move.At, cyclesAhead: null);

        // Boxes that were passed over once may come next after all, so they get times too, but delay no others.
        // Passed over again, they go to the end of their vessel.
        var before = progress.Moves is [.., var earlier, _] ? earlier : null;
        var passes = progress.ToCome(now).ToLookup(boxes =>
            !boxes.IsPassedOverBy(progress.Last) ? 0 : boxes.IsPassedOverBy(before) ? 2 : 1);
        Run(passes[0].Concat(passes[2].Where(boxes => boxes.LiftEnd is null)));
        Run(passes[1]);
    }

    /// <summary>Those that are handed over but not yet lifted, and then the others in their turn.</summary>
    public List<Appointment> Appointments { get; } = [];

    /// <summary>When the next hand-over should have come, if it is long overdue and the yard is not at fault.</summary>
    public DateTimeOffset? SilentSince { get; private set; }

    private static TimeSpan ServiceOf(Tractorful boxes) => boxes.First.Service + (boxes.Second?.Service ?? default);

    private void Run(IEnumerable<Tractorful> all)
    {
        var (turns, free, ahead) = (new VesselTurns(all, _progress), _free, 0);
        _nextTractor = DateTimeOffset.MinValue;
        var (vessel, silentSince) = ((string?)null, (DateTimeOffset?)null);
        while (turns.Take(free) is var (boxes, start))
        {
            // What is left of a vessel that has fallen silent does not hold up the next.
            var isFreshStart = boxes.Vessel != vessel && start > silentSince;
            var wanted = isFreshStart ? start : Times.Later(free, start);

            // Work that comes to an idle crane needs time to begin.
            if (wanted < boxes.First.AnnouncedAt)
                wanted = boxes.First.AnnouncedAt + (boxes.IsLoad ? LeadOf(boxes) : _times.Cycle);

            var (handOver, isOverdue) = HandOverOf(boxes, wanted);
            silentSince = isOverdue && _now - wanted > UsualStop ? wanted : isFreshStart ? null : silentSince;
            SilentSince ??= silentSince;
            Add(boxes, wanted, handOver, ahead++);
            if (boxes.IsLoad && Array.TrueForAll(boxes.Jobs, job => job.State == JobState.Expected))
                _nextTractor = LoadArrival(boxes, wanted) + (LeastSpacing * _times.Cycle);
            (vessel, free) = (boxes.Vessel, handOver + _times.Cycle);
        }
    }

    // A load can change hands only once its tractor has been to the yard and back.
    private (DateTimeOffset At, bool IsOverdue) HandOverOf(Tractorful boxes, DateTimeOffset wanted)
    {
        if (boxes.IsLoad && boxes.LiftEnd is null)
        {
            var isThere = Array.Exists(boxes.Jobs, job => job.State != JobState.Expected);
            var liftBegins = isThere ? _now : LoadArrival(boxes, wanted);
            var lifts = boxes.Jobs.Where(job => job.IsPending)
                .Aggregate(_times.ToQuay, (sum, job) => sum + job.Service);
            return (Times.Later(wanted, liftBegins + lifts), !isThere && wanted - LeadOf(boxes) < _now);
        }

        // Where hand-overs are not reported, the first sign of one is the tractor in the yard.
        var unseenFor = boxes.IsLoad || _progress.Last is { IsReported: true } ? TimeSpan.Zero : _times.ToYard;
        var at = boxes.IsLoad ? Times.Later(wanted, boxes.LiftEnd!.Value + _times.ToQuay) : wanted;
        return at + unseenFor < _now ? (Slid(at + unseenFor, FirstSlide) - unseenFor, true) : (at, false);
    }

    /// <param name="cyclesAhead">Null for boxes that have changed hands.</param>
    private void Add(Tractorful boxes, DateTimeOffset wanted, DateTimeOffset handOver, int? cyclesAhead)
    {
        var service = ServiceOf(boxes);
        var arrival = !boxes.IsLoad ? handOver + _times.ToYard
            : cyclesAhead is null ? handOver - LeadOf(boxes)
            : LoadArrival(boxes, wanted);
        var missedAt = Times.Later(handOver + (QuaySettings.TractorsPerCrane * _times.Cycle), _free);

        // A load is not late for the time by which its tractor is, until that has come.
        var due = !boxes.IsLoad
            ? Times.Later(missedAt - _times.ToQuay, arrival + service + Margin)
            : Array.TrueForAll(boxes.Jobs, job => job.State == JobState.Expected)
            ? Times.Later(wanted - _times.ToQuay, arrival + service)
            : wanted - _times.ToQuay;
        var tolerance = LeastTolerance + ((cyclesAhead ?? 0) * ToleranceOfCycles * _times.Cycle);
        foreach (var job in boxes.Jobs)
        {
            var twin = Array.Find(boxes.Jobs, other => other != job);
            var isSecondStop = job != boxes.First && !job.Place.IsBeside(boxes.First.Place);
            var comes = Times.WholeMilliseconds(isSecondStop ? arrival + boxes.First.Service : arrival);
            Appointments.Add(new(
                job, handOver, new(job.Id, job.Version, comes, Times.WholeMilliseconds(due), twin?.Id, tolerance)));
        }
    }

    private TimeSpan LeadOf(Tractorful load) => _times.ToQuay + ServiceOf(load) is var least && _times.LoadLead is null
        ? least + Margin
        : new[] { _times.LoadLead ?? least, least }.Max();

    private DateTimeOffset LoadArrival(Tractorful load, DateTimeOffset wanted) => Times.Later(
        _nextTractor, wanted - LeadOf(load) is var arrival && arrival < _now ? Slid(arrival, FirstSlide) : arrival);

    // The longer something is overdue, the further off it is taken to be.
    private DateTimeOffset Slid(DateTimeOffset due, TimeSpan step)
    {
        while (due + step <= _now)
            step *= SlideGrowth;
        return due + (step * SlideGrowth);
    }
}
