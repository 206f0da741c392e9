using YcActors.Simulation.Traffic;
using YcActors.Simulation.World;

namespace YcActors.Simulation.Dispatching;

/// <summary>Which of its own real lifts a replayed crane makes next, and when it begins.</summary>
/// <param name="lifts">In their real order.</param>
internal sealed class RealCrew(List<Truck> lifts, SimulatedYard yard)
{
    /// <summary>
    /// In a closed loop, tractors may not come in their real order, and a crane that kept to that could hold them all
    /// for ever. So one that would stand idle serves a vehicle out of turn, once that has waited this much longer than
    /// it really did. It is slower to leave its row for that.
    /// </summary>
    private static readonly TimeSpan PatienceInRow = TimeSpan.FromMinutes(1), Patience = TimeSpan.FromMinutes(15);

    private readonly Dictionary<string, (int Turn, Truck Real)> _real =
        lifts.Index().ToDictionary(each => each.Item.JobId);

    private readonly HashSet<string> _done = [];
    private readonly Dictionary<string, TimeSpan> _begins = [];
    private Truck? _chosen;
    private int _next;

    /// <summary>Whether to keep to the real order, come what may.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Whether to take the nearest waiting vehicle in the row, whatever the real order was.</summary>
    public bool TakesNearest { get; init; }

    public void Lifted(string jobId)
    {
        _done.Add(jobId);
        _chosen = null;
        while (_next < lifts.Count && _done.Contains(lifts[_next].JobId))
            _next++;
    }

    public Truck? Next(SimulatedCrane crane, Func<Truck, bool> mustWait) =>
        lifts.ElementAtOrDefault(_next) is var inTurn && (inTurn is null || IsStrict || crane.Lifting is not null)
            ? inTurn
            : (_chosen ??= Choose(crane, mustWait)) ?? inTurn;

    /// <summary>Whether the driver does not begin yet, though the crane and the vehicle may both be there.</summary>
    public bool Delays(Truck job, SimulatedCrane crane)
    {
        if (job.Recorded!.Delay <= TimeSpan.Zero)
            return false;
        if (!_begins.ContainsKey(job.JobId) && crane.StandsAt(job.Place) && yard.IsWaiting(job.JobId))
            yard.Agenda.At(_begins[job.JobId] = yard.Agenda.Elapsed + job.Recorded.Delay, () => { });
        return !(_begins.TryGetValue(job.JobId, out var begins) && begins <= yard.Agenda.Elapsed);
    }

    private Truck? Choose(SimulatedCrane crane, Func<Truck, bool> mustWait)
    {
        var waiting = yard.Waiting.Where(truck => _real.ContainsKey(truck.JobId) && !mustWait(truck))
            .OrderBy(truck => _real[truck.JobId].Turn).ToList();

        // Those that the real crane served before it left this row.
        var ofThisStay = waiting.FindAll(truck => !crane.IsOffRail && lifts[_next..(_real[truck.JobId].Turn + 1)]
            .TrueForAll(lift => _done.Contains(lift.JobId) || crane.Row.Contains(lift.Place)));
        var nearest = ofThisStay.MinBy(truck => Math.Abs(crane.Row.SlotOf(truck.Place) - crane.Slot));
        return (TakesNearest ? nearest : null)
            ?? waiting.Find(truck => truck.JobId == lifts[_next].JobId)
            ?? ofThisStay.Find(truck => Overdue(truck) >= PatienceInRow)
            ?? waiting.Find(truck => Overdue(truck) >= Patience);
    }

    // How much longer it has waited than it really did.
    private TimeSpan Overdue(Truck truck)
    {
        var real = _real[truck.JobId].Real;
        return yard.Agenda.Elapsed - truck.Arrival - (real.Recorded!.Finish - real.LiftTakes - real.Arrival);
    }
}
