using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.Rbta;

/// <summary>What a delay to all the open jobs costs.</summary>
/// <param name="Slope">A millisecond of delay costs at most this.</param>
/// <param name="Weight">It costs at least this, to a crane that is free no sooner than <paramref name="BusyFrom"/>.</param>
/// <param name="BusyFrom">A crane free at this time or later waits for no vehicle, in any allowed order.</param>
internal readonly record struct Backlog(long Slope, long Weight, long BusyFrom)
{
    [MethodImpl(Jit.Hot)]
    public static Backlog Of(SearchJob[] lifts, JobBits open, long now)
    {
        // `ahead` is the service of the jobs that the overtake limit puts before this one.
        long slope = 0, weight = 0, busyFrom = -Problem.Unreachable, ahead = 0;
        var earlier = open.GetEnumerator();
        earlier.MoveNext();
        foreach (var job in open)
        {
            for (; lifts[earlier.Current].Reach <= job; earlier.MoveNext())
                ahead += lifts[earlier.Current].Service;
            ref readonly var lift = ref lifts[job];
            (slope, weight, busyFrom) = (slope + lift.Slope, weight + lift.Weight, Branchless.Max(busyFrom, lift.Arrival - ahead));
            if (now + ahead >= lift.DueStart)
                (weight, busyFrom) = (weight + lift.LateWeight, Math.Max(busyFrom, lift.DueStart - ahead));
        }
        return new(slope, weight, busyFrom);
    }

    /// <summary>The backlog once a job that is allowed now has been served.</summary>
    [MethodImpl(Jit.Inline)]
    public Backlog Without(in SearchJob lift, long now) =>
        new(Slope - lift.Slope, Weight - (now >= lift.DueStart ? lift.Slope : lift.Weight), BusyFrom + lift.Service);
}
