using YcActors.Simulation.Traffic;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using YcActors.Yard.Timings;
using static YcActors.Simulation.Traffic.WholeMilliseconds;

namespace YcActors.Simulation.Retelling;

/// <summary>
/// A log shows when each lift ended, but not how long it took or when its tractor came. Either the crane went straight
/// on from its last lift, or it waited for the vehicle, and <see cref="Races"/> draws which. Times are seconds.
/// </summary>
internal sealed class LoggedLifts
{
    private const double ShortestLift = 20, LatestConfirmation = 180, NeverBusy = 1e5;

    // With any break that it includes. After a longer step, the crane had nothing to do.
    private const double LongestLift = 1800;

    private static readonly StepKind Idle = new("idle", 300),
        LateInRow = new("late", 60), LateFromAnotherRow = new("late from another row", 300);

    private readonly Terminal _terminal;
    private readonly List<Truck> _lifts;
    private readonly Dictionary<string, double> _finishes;
    private readonly Dictionary<string, (Truck Lift, double Way, double Haste)> _before = [];

    public LoggedLifts(Terminal terminal, IEnumerable<Truck> trucks)
    {
        (_terminal, _lifts) = (terminal, [.. Truck.InRealOrder(trucks)]);
        _finishes = _lifts.ToDictionary(lift => lift.JobId, lift => lift.Recorded!.Finish.TotalSeconds);
        foreach (var own in _lifts.Where(lift => !lift.IsByOtherMachine).GroupBy(lift => lift.Recorded!.CraneId))
        {
            // A driver may confirm a lift a little late, just before the next, and it then ended sooner. If the step
            // is still too short for its way, the log has a slip, and the replayed crane is as quick as that says.
            foreach (var (before, lift) in own.Zip(own.Skip(1)).Reverse())
            {
                var (way, logged) = (Way(before.Place, lift.Place).TotalSeconds, FinishOf(before));
                var left = before.Work == Work.Discharge ? before.HandedOverAt?.TotalSeconds : null;
                var soonest = Math.Max(logged - LatestConfirmation, left + ShortestLift ?? double.MinValue);
                _finishes[before.JobId] = Math.Min(logged, Math.Max(FinishOf(lift) - ShortestLift - way, soonest));
                var took = Math.Clamp(FinishOf(lift) - ShortestLift - FinishOf(before), 0, way);
                _before[lift.JobId] = (before, took, way == 0 ? 0 : 1 - (took / way));
            }
        }
    }

    public double FinishOf(Truck lift) => _finishes[lift.JobId];

    /// <summary>Every truck by its id, with an arrival and a lift that fit the log.</summary>
    /// <param name="trips">The boxes of each tractor's trip in their order, and when that left the quay.</param>
    public Dictionary<string, Truck> Draw(IEnumerable<(Truck[] Boxes, double Sent)> trips, Chance chance)
    {
        var (drives, twins) = (new Dictionary<string, RaceStep>(), new Dictionary<string, string>());
        foreach (var (boxes, sent) in trips)
        {
            AddDrive(boxes[0], $"{boxes[0].Work} {boxes[0].IsByOtherMachine}", sent);
            if (boxes is [_, var twin] && twin.Place.IsBeside(boxes[0].Place))
                twins[twin.JobId] = boxes[0].JobId;
            else if (boxes is [_, var apart])
                AddDrive(apart, "second stop", FinishOf(boxes[0]));
        }

        var races = _lifts.ConvertAll(lift => RaceOf(lift, drives.GetValueOrDefault(lift.JobId)));
        var retold = _lifts.Zip(races, Races.Draw(races, chance.Share)).ToDictionary(each => each.First.JobId, each =>
        {
            var (lift, atMost, (alone, withDrive)) = (each.First, each.Second.Second!.AtMost, each.Third);
            var takes = Math.Min(alone > LongestLift ? UsualFor(lift) : alone, atMost);
            var start = Seconds(FinishOf(lift)) - Seconds(takes);
            var arrival = drives.ContainsKey(lift.JobId)
                ? Seconds(FinishOf(lift) - atMost + Math.Max(0, withDrive - takes))
                : lift.ArrivalBasis is ArrivalBasis.Lift or ArrivalBasis.None ? start : lift.Arrival;
            return lift with { Arrival = new[] { arrival, start }.Min(), LiftTakes = Seconds(takes) };
        });

        // Other machines lift a box as soon as its tractor is there.
        foreach (var (twin, arrival) in twins.Select(pair => (retold[pair.Key], retold[pair.Value].Arrival)))
        {
            var stay = Seconds(FinishOf(twin)) - arrival;
            var takes = twin.IsByOtherMachine || stay < twin.LiftTakes ? stay : twin.LiftTakes;
            retold[twin.JobId] = twin with { Arrival = arrival, LiftTakes = takes };
        }

        return retold;

        // The drive and the lift together, since only their end is seen.
        void AddDrive(Truck box, string kind, double from) => drives[box.JobId] = new(
            new(kind, UsualFor(box) + _terminal.Quay.Drive.TotalSeconds),
            box.QuayCrane!,
            Math.Max(0, FinishOf(box) - from));
    }

    /// <summary>With what a replay needs to make the lift at its real time.</summary>
    public Truck Timed(Truck lift)
    {
        var (finish, ready) = (Seconds(FinishOf(lift)), Seconds(ReadyFor(lift)));
        var delay = finish - lift.LiftTakes - new[] { lift.Arrival, ready }.Max();
        var haste = _before.GetValueOrDefault(lift.JobId).Haste;
        return lift with { Recorded = lift.Recorded! with { Finish = finish, Delay = delay, Haste = haste } };
    }

    // A crane that had a way to go may have set off only when the vehicle came, or been held up, and another
    // dispatcher may do better. Where it had none, a late lift counts as a slow drive or a slow lift, which every
    // policy meets: the driver may have had a break.
    private Race RaceOf(Truck lift, RaceStep? drive)
    {
        var spare = Math.Max(0, FinishOf(lift) - ReadyFor(lift));
        var way = drive is null ? 0 : _before.GetValueOrDefault(lift.JobId).Way;
        var crane = new RaceStep(new($"{lift.Kind}", UsualFor(lift)), lift.Recorded!.CraneId, spare);
        return new(crane, drive ?? new(Idle, "", spare))
        {
            Delay = way == 0 ? null : way < _terminal.RowTransfer.TotalSeconds ? LateInRow : LateFromAnotherRow,
            AfterSecond = way,
        };
    }

    private static double UsualFor(Truck lift) => lift.Service.TotalSeconds;

    // When its crane could have been there.
    private double ReadyFor(Truck lift) => _before.TryGetValue(lift.JobId, out var before)
        ? FinishOf(before.Lift) + before.Way
        : FinishOf(lift) - NeverBusy;

    private TimeSpan Way(Place from, Place to)
    {
        var (home, row) = (_terminal.RowOfBlock(from.Block)!, _terminal.RowOfBlock(to.Block)!);
        return home == row ? From(row.SlotOf(from))
            : Passage.Between(_terminal, home, row)
                .Select(passage => passage.TakesBetween(home, home.SlotOf(from), row, row.SlotOf(to)))
                .DefaultIfEmpty(_terminal.RowTransfer + From(1)).Min();

        TimeSpan From(int slot) => row.Gantry.Between(slot, row.SlotOf(to));
    }
}
