using System.Runtime.CompilerServices;
using YcActors.Scheduling.Model;

namespace YcActors.Scheduling.Search;

/// <summary>
/// The paper's h: the open jobs served in arrival order, with no gantry time and the shortest service. No order starts
/// its k-th job sooner, so none has less total wait. That wait is charged at the least weight; a job's further weight
/// is charged only on the wait that it has had already.
/// </summary>
internal readonly struct ArrivalBound
{
    private readonly SearchJob[] _lifts;
    private readonly long _service = long.MaxValue;
    private readonly long _weight = long.MaxValue;

    public ArrivalBound(Problem problem)
    {
        _lifts = problem.Lifts;
        foreach (ref readonly var lift in _lifts.AsSpan())
            (_service, _weight) = (Math.Min(_service, lift.Service), Math.Min(_weight, lift.Weight));
    }

    [MethodImpl(Jit.Hot)]
    public long Of(OpenJobs open, long free)
    {
        long bound = 0, start = free;
        for (var job = open.First; job != open.End; job = open.Next(job), start += _service)
        {
            ref readonly var lift = ref _lifts[job];
            start = Math.Max(start, lift.Arrival);
            bound += _weight * (start - lift.Arrival) + (lift.Weight - _weight) * Math.Max(0, free - lift.Arrival);
        }
        return bound;
    }
}
