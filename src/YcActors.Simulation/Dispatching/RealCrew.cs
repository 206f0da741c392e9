using YcActors.Simulation.Traffic;
using YcActors.Simulation.World;

namespace YcActors.Simulation.Dispatching;

/// <summary>Which of its own real lifts a replayed crane makes next.</summary>
/// <param name="lifts">In their real order.</param>
internal sealed class RealCrew(List<Truck> lifts, SimulatedYard yard)
{
    /// <summary>
    /// Tractors in a closed loop do not come at quite their real times. So a crane that would stand idle serves a vehicle
    /// out of turn once that has waited this much longer than it really did. A fixed order would make the real crews look
    /// worse than they were, and could hold every tractor for ever.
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

    public Truck? Next(SimulatedCrane crane, Func<Truck, bool> mustWait)
    {
        var inTurn = lifts.ElementAtOrDefault(_next);
        if (inTurn is null || IsStrict || crane.Lifting is not null)
            return inTurn;
        return (_chosen ??= Choose()) ?? inTurn;

        Truck? Choose()
        {
            var waiting = yard.Waiting.Where(truck => _real.ContainsKey(truck.JobId) && !mustWait(truck))
                .OrderBy(truck => _real[truck.JobId].Turn).ToList();
            var inRow = waiting.FindAll(truck => crane.Row.Contains(truck.Place) && !crane.IsOffRail);
            if (TakesNearest && inRow.Where(IsOfThisStay).MinBy(truck => Math.Abs(crane.Row.SlotOf(truck.Place) - crane.Slot)) is { } nearest)
                return nearest;
            return waiting.Find(truck => truck.JobId == inTurn.JobId)
                ?? inRow.Find(truck => Overdue(truck) >= PatienceInRow && IsOfThisStay(truck))
                ?? waiting.Find(truck => Overdue(truck) >= Patience);
        }

        bool IsOfThisStay(Truck truck) => lifts[_next.._real[truck.JobId].Turn].TrueForAll(lift => _done.Contains(lift.JobId) || crane.Row.Contains(lift.Place));
    }

    /// <summary>Whether the driver does not begin yet, though the crane and the vehicle may both be there.</summary>
    public bool Delays(Truck job, SimulatedCrane crane)
    {
        if (job.Recorded!.Delay <= TimeSpan.Zero)
            return false;
        if (!_begins.ContainsKey(job.JobId) && crane.StandsAt(job.Place) && yard.IsWaiting(job.JobId))
            yard.Agenda.At(_begins[job.JobId] = yard.Agenda.Elapsed + job.Recorded.Delay, () => { });
        return !(_begins.TryGetValue(job.JobId, out var begins) && begins <= yard.Agenda.Elapsed);
    }

    // How much longer it has waited than it really did.
    private TimeSpan Overdue(Truck truck) => yard.Agenda.Elapsed - truck.Arrival
        - (_real[truck.JobId].Real is var real ? real.Recorded!.Finish - real.LiftTakes - real.Arrival : default);
}
