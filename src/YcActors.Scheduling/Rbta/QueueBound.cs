using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.Rbta;

/// <summary>
/// A bound on what the open jobs will cost, from an easier crane that may break off a lift and resume it, and counts
/// a job as started at the mean time of its pieces. That crane does best by always working on the job with the most
/// weight for its length. Every real order is open to it as well, at no greater cost.
/// </summary>
internal sealed class QueueBound
{
    private const int MostJobsForApproaches = 256;

    private readonly Problem _problem;
    private readonly Work[] _byArrival;
    private readonly Piece[] _byRank;
    private readonly ulong[] _waiting;
    private readonly bool _ranksFollowArrivals = true;
    private readonly bool _anyDue;

    public QueueBound(Problem problem, ReadOnlySpan<int> order)
    {
        (_problem, _byArrival, _byRank) = (problem, new Work[problem.Count], new Piece[problem.Count]);
        _waiting = new ulong[JobBits.WordsFor(problem.Count)];
        var (crane, longestApproach) = (problem.Start, 0L);
        foreach (var job in order)
        {
            // Lateness costs no less than a straight line through the due time, and no less than nothing. A job that
            // is late in the given order is charged by that line, which adds to its weight; others by their lateness now.
            ref readonly var lift = ref problem.Lifts[job];
            crane = problem.Serve(crane, lift);
            var (lateWeight, approach) = (crane.Free - lift.Service > lift.DueStart ? lift.LateWeight : 0, Approach(job));
            var offset = lift.Weight * (approach - lift.Arrival) + lateWeight * (approach - lift.DueStart);
            _byArrival[job] = new() { Length = approach + lift.Service, Weight = lift.Weight + lateWeight, Offset = offset };
            _byRank[job] = new() { Job = job, Length = approach + lift.Service, Weight = lift.Weight + lateWeight };
            (_anyDue, longestApproach) = (_anyDue || lift.LateWeight > lateWeight, Math.Max(longestApproach, approach));
        }

        for (var job = 1; job < problem.Count; job++)
            _ranksFollowArrivals &= _byRank[job - 1].CompareTo(_byRank[job]) < 0;
        if (!_ranksFollowArrivals)
            _byRank.AsSpan().Sort();
        for (var rank = 0; rank < problem.Count; rank++)
        {
            var job = _byRank[rank].Job;
            (_byArrival[job].Rank, _byArrival[job].Ready) = (rank, problem.Lifts[job].Arrival - (problem.PreGantry ? longestApproach : 0));
        }
    }

    [MethodImpl(Jit.Hot)]
    public long Of(JobBits open, in Crane crane)
    {
        var wait = _ranksFollowArrivals ? InArrivalOrder(open, crane.Free) : KeenestFirst(open, crane.Free);
        return Math.Max(0, wait + (_anyDue ? Lateness(open, crane.Free) : 0) + (_problem.IsRail && crane.Free >= _byArrival[^1].Ready ? Distances(open, crane.Place) : 0));
    }

    // Once every vehicle is there, no gantry time can hide in a wait for one, and each job waits for at least the trip to it.
    [MethodImpl(Jit.Hot)]
    private long Distances(JobBits open, long place)
    {
        long cost = 0;
        foreach (var job in open)
            cost += _byArrival[job].Weight * _problem.Travel(place, _problem.Lifts[job].Place);
        return cost;
    }

    [MethodImpl(Jit.Hot)]
    private long InArrivalOrder(JobBits open, long now)
    {
        long cost = 0;
        foreach (var job in open)
        {
            ref readonly var work = ref _byArrival[job];
            now = Branchless.Max(now, work.Ready);
            cost += work.Weight * now + work.Offset;
            now += work.Length;
        }
        return cost;
    }

    [MethodImpl(Jit.Hot)]
    private long KeenestFirst(JobBits open, long now)
    {
        var waiting = new JobBits(_waiting);
        long cost = 0;
        var count = 0;
        foreach (var job in open)
        {
            ref readonly var work = ref _byArrival[job];
            while (count > 0 && now < work.Ready)
            {
                var rank = waiting.First;
                ref var piece = ref _byRank[rank];
                var length = Math.Min(piece.Left, work.Ready - now);
                cost += piece.Serve(now, length);
                now += length;
                if (piece.Left == 0)
                {
                    waiting.Remove(rank);
                    count--;
                }
            }
            now = Branchless.Max(now, work.Ready);
            _byRank[work.Rank].Left = work.Length;
            cost += work.Offset;
            waiting.Add(work.Rank);
            count++;
        }

        foreach (var rank in waiting)
        {
            var length = _byRank[rank].Left;
            cost += _byRank[rank].Serve(now, length);
            now += length;
        }
        waiting.Words.Clear();
        return cost;
    }

    [MethodImpl(Jit.Hot)]
    private long Lateness(JobBits open, long now)
    {
        long cost = 0;
        foreach (var job in open)
        {
            ref readonly var lift = ref _problem.Lifts[job];
            cost += (lift.Slope - _byArrival[job].Weight) * Branchless.Positive(Branchless.Max(now, lift.Arrival) - lift.DueStart);
        }
        return cost;
    }

    private long Approach(int job)
    {
        if (_problem.IsRail || _problem.Count > MostJobsForApproaches)
            return 0;
        var place = _problem.Lifts[job].Place;
        var least = _problem.Travel(_problem.Start.Place, place);
        for (var other = 0; other < _problem.Count; other++)
            least = other == job ? least : Math.Min(least, _problem.Travel(_problem.Lifts[other].Place, place));
        return least;
    }

    // Begun at time t and not broken off, it costs Weight × t + Offset.
    private record struct Work(long Ready, long Length, long Weight, long Offset, int Rank);

    private struct Piece : IComparable<Piece>
    {
        public int Job;
        public long Weight;
        public long Length;
        public long Left;
        private long _pausedAt;

        [MethodImpl(Jit.Inline)]
        public long Serve(long now, long length)
        {
            var cost = Left == Length ? Weight * now : now == _pausedAt ? 0 : Weight * ((now - _pausedAt) * (Left * 1024 / Length) / 1024);
            (Left, _pausedAt) = (Left - length, now + length);
            return cost;
        }

        public readonly int CompareTo(Piece other)
        {
            var keener = (Length == 0) != (other.Length == 0) ? Length.CompareTo(other.Length) : (other.Weight * Length).CompareTo(Weight * other.Length);
            return keener != 0 ? keener : Job - other.Job;
        }
    }
}
