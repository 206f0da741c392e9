using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;
using YcActors.Scheduling.Search;

namespace YcActors.Scheduling.Rbta;

/// <summary>A job that may go next, when it would start, and a cost that no order going on so can beat.</summary>
internal readonly record struct Choice(int Job, long Start, long Estimate);

/// <summary>
/// Lists the jobs worth trying next. A job is left out only for a rival that is still on the list, and only if every
/// order that starts with the job can be turned into one that starts with the rival and costs no more. So the list
/// always holds the first job of some best order, if that costs less than the ceiling. Both rules move the rival
/// forward, which no precedence forbids, since the rival is allowed now.
/// </summary>
internal sealed class Branching
{
    private readonly Problem _problem;
    private readonly SearchJob[] _lifts;
    private readonly Budget _budget;
    private readonly long _shortcut;
    private readonly Choice[] _choices;

    // The job whose delay costs most for the time that it takes.
    private readonly long _keenestSlope;
    private readonly long _keenestService = 1;

    public Branching(Problem problem, long shortcut, Budget budget)
    {
        (_problem, _lifts, _shortcut, _budget, _choices) = (problem, problem.Lifts, shortcut, budget, new Choice[problem.Count]);
        foreach (ref readonly var lift in _lifts.AsSpan())
        {
            if (lift.Slope * _keenestService > _keenestSlope * lift.Service)
                (_keenestSlope, _keenestService) = (lift.Slope, lift.Service);
        }
    }

    /// <summary>The list lasts until the next call. If the budget runs out meanwhile, it is incomplete.</summary>
    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<Choice> From(JobBits open, in Crane crane, in Backlog backlog, long ceiling, RewardBound? bound)
    {
        // Without pre-gantry, a job can be worth keeping back as the only way to move toward a vehicle yet to come.
        var mayInsert = _problem.PreGantry || crane.Free >= backlog.BusyFrom;
        var (count, reach, hopeless) = (0, _lifts[open.First].Reach, long.MaxValue);
        long waited = 0, waiting = 0, since = 0, rewards = bound?.RewardsOf(open) ?? 0;
        foreach (var job in open)
        {
            ref readonly var lift = ref _lifts[job];
            if (job >= reach || lift.Arrival >= hopeless)
                break;

            // The vehicles that came before this one would wait at least until it comes.
            (waited, waiting, since) = (waited + waiting * (lift.Arrival - since), waiting + lift.Weight, lift.Arrival);
            if (crane.Cost + waited >= ceiling)
                break;
            if (lift.After >= 0 && open.Has(lift.After))
                continue;

            var start = _problem.StartOf(lift, crane.Free, crane.Place);
            var choice = new Choice(job, start, crane.Cost + (bound?.Of(open, rewards, job, start) ?? 0));
            if (choice.Estimate >= ceiling)
                continue;
            if (!_budget.Work(1 + 2 * count))
                break;

            var rival = 0;
            while (rival < count && !Beats(_choices[rival], choice, open, backlog.Slope, mayInsert))
                rival++;
            if (rival < count)
                continue;

            var kept = 0;
            foreach (var other in _choices.AsSpan(0, count))
            {
                if (!Beats(choice, other, open, backlog.Slope, mayInsert))
                    _choices[kept++] = other;
            }
            (_choices[kept], count) = (choice, kept + 1);

            // This job fits in ahead of any vehicle that comes so late, with no delay to it.
            if (_problem.PreGantry && lift.Service >= _shortcut)
                hopeless = Math.Min(hopeless, choice.Start + lift.Service + _problem.LongestTravel);
        }
        return _choices.AsSpan(0, count);
    }

    [MethodImpl(Jit.Inline)]
    private bool Beats(Choice rival, Choice choice, JobBits open, long openSlope, bool mayInsert) =>
        (mayInsert && FitsAhead(rival, choice, open, openSlope)) || IsKeenerTwin(rival, choice);

    // Take the rival from later in the order and serve it now. The jobs that it jumps start later by `delay` at most.
    // The jobs behind its old place get its service time back, so they start later by `spill` at most. The rival
    // gains at least the service of every job that it jumps. With no delay this is "leave no idle gap"; for jobs of
    // equal weight and service it is "never gantry past a waiting vehicle".
    [MethodImpl(Jit.Inline)]
    private bool FitsAhead(Choice rival, Choice choice, JobBits open, long openSlope)
    {
        ref readonly SearchJob early = ref _lifts[rival.Job], jumped = ref _lifts[choice.Job];
        var delay = Branchless.Positive(_problem.StartOf(jumped, rival.Start + early.Service, early.Place) - choice.Start);
        var spill = Branchless.Positive(delay + _shortcut - early.Service);
        var own = Branchless.Positive(delay - spill);
        var wayBack = _shortcut == 0 ? _problem.Travel(jumped.Place, early.Place) : 0;
        var certainLoss = own * jumped.Slope + spill * (openSlope - early.Slope);
        var spare = early.Weight * (choice.Start + jumped.Service + wayBack - rival.Start) - certainLoss;
        return spare >= 0 && (own * _keenestSlope <= early.Weight * _keenestService || CoversLosses(rival, choice, open, openSlope, own, certainLoss, spare));
    }

    // Some jobs lose more by being jumped than the rival gains from their service. Whichever is the last to arrive
    // of those jumped, either the spare gain covers all such losses up to it, or the rival's gain from not waiting
    // for that arrival covers the delay to every job up to it.
    [MethodImpl(Jit.Hot)]
    private bool CoversLosses(
        Choice rival, Choice choice, JobBits open, long openSlope, long own, long certainLoss, long spare)
    {
        ref readonly var early = ref _lifts[rival.Job];
        long shortfall = 0, wholeLoss = certainLoss;
        foreach (var job in open)
        {
            if (job == rival.Job || job == choice.Job)
                continue;
            ref readonly var lift = ref _lifts[job];
            if (early.Weight * (lift.Arrival - rival.Start) >= certainLoss + own * openSlope)
                return true;
            shortfall += Branchless.Positive(own * lift.Slope - early.Weight * lift.Service);
            wholeLoss += own * lift.Slope;
            if (!_budget.Work(1) || (shortfall > spare && wholeLoss > early.Weight * (lift.Arrival + lift.Service - rival.Start)))
                return false;
        }
        return true;
    }

    // Two jobs of one slot and service can trade places with no other job starting later. The trade costs nothing if
    // the rival is ready as soon and from then on loses as much by each moment's delay. It is allowed if nothing must
    // follow the other but not the rival.
    [MethodImpl(Jit.Inline)]
    private bool IsKeenerTwin(Choice rival, Choice choice)
    {
        ref readonly SearchJob early = ref _lifts[rival.Job], late = ref _lifts[choice.Job];
        if (early.Place != late.Place || early.Service != late.Service || rival.Start > choice.Start)
            return false;

        // A delay's cost rises only at a due time, so it is enough to compare now and once the other is late.
        var (now, due) = (choice.Start, Math.Max(choice.Start, late.DueStart));
        return early.SlopeAt(now) >= late.SlopeAt(now) && early.SlopeAt(due) >= late.Slope
            && !late.HasSuccessor && early.Reach <= late.Reach;
    }
}
