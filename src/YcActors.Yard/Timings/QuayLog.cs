using YcActors.Scheduling.Search;
using YcActors.Yard.Layout;
using YcActors.Yard.Quay;

namespace YcActors.Yard.Timings;

/// <summary>One cycle of a real quay crane, and its tractor's trip. Times are seconds from any one moment.</summary>
/// <param name="Lifted">When the yard's last lift for it ended.</param>
internal sealed record LoggedTrip(
    string QuayCrane, string? Vessel, bool IsLoad, double HandedOver, double Lifted, string? Tractor)
{
    public double Began => IsLoad ? Lifted : HandedOver;

    public double Ended => IsLoad ? HandedOver : Lifted;
}

/// <summary>What may have happened on one trip.</summary>
/// <param name="Cycle">What its crane needed since its last hand-over, stops and all. Null on a new vessel.</param>
/// <param name="ToQuay">The drive from the yard: with a load's box, or empty after a discharge.</param>
internal readonly record struct QuayGuess(double? Cycle, double ToQuay);

/// <summary>
/// A real shift at the quay. The gap between two hand-overs is the crane's own cycle only if the tractor was there in
/// time, so cycles and drives are told apart by <see cref="Races"/>.
/// </summary>
internal sealed class QuayLog
{
    private const int MostFitted = 20_000, FewDischarges = 2, MostTractors = 5000;

    // No yard holds a tractor for longer.
    private const double LongestHoldUp = 3600;

    private static readonly double LongestCycle = QuayTimes.LongestCycle.TotalSeconds;

    private static readonly QuaySettings Usual = new();

    private static readonly StepKind Cycle = new("cycle", Usual.Cycle.TotalSeconds, MayPause: true),
        Laden = new("laden", Usual.Drive.TotalSeconds), Empty = new("empty", Usual.Drive.TotalSeconds),
        AlongTheQuay = new("along the quay", 0);

    private readonly int?[] _tractorBefore;
    private readonly double[] _discharges;

    /// <param name="trips">Queue by queue, each in its order.</param>
    public QuayLog(IReadOnlyList<LoggedTrip> trips)
    {
        (Trips, _tractorBefore) = (trips, new int?[trips.Count]);
        _discharges = [.. trips.Where(trip => !trip.IsLoad).Select(trip => trip.HandedOver).Order()];
        var named = Enumerable.Range(0, trips.Count).Where(index => trips[index].Tractor is not null);
        foreach (var own in named.OrderBy(index => trips[index].Began).GroupBy(index => trips[index].Tractor))
        {
            foreach (var (before, next) in own.Zip(own.Skip(1)))
                _tractorBefore[next] = trips[before].Ended <= trips[next].Began ? before : null;
        }
    }

    public IReadOnlyList<LoggedTrip> Trips { get; }

    /// <summary>The mean cycle and drive, and the pool. That is null unless most trips name their tractor.</summary>
    public QuaySettings Fitted => field ??= Trips.Count <= MostFitted ? Fit() : new QuayLog(
        [.. Trips.Index().OrderBy(each => each.Item.HandedOver).Take(MostFitted).OrderBy(each => each.Index)
            .Select(each => each.Item)]).Fitted;

    public int Stops => Enumerable.Range(0, Trips.Count).Count(IsAfterStop);

    /// <summary>The trip that its tractor made last, if the log tells.</summary>
    public int? TractorBefore(int trip) => _tractorBefore[trip];

    /// <param name="chance">At least 0 and below 1.</param>
    public QuayGuess[] Guess(Func<double> chance)
    {
        var cycles = Enumerable.Range(0, Trips.Count).Select(GapBefore).ToArray();
        var raced = Enumerable.Range(0, Trips.Count).Where(at => cycles[at] is not null && !IsAfterStop(at)).ToList();
        var (races, drives) = (raced.ConvertAll(RaceOf), new double?[Trips.Count]);
        foreach (var (index, race, times) in raced.Zip(races, Races.Draw(races, chance)))
        {
            cycles[index] = times.First;
            if (race.Second?.Kind is { } kind && kind != AlongTheQuay)
                drives[kind == Laden ? index : _tractorBefore[index]!.Value] = times.Second;
        }

        // A drive that no race shows is like one that some race does.
        var seen = Trips.Zip(drives).Where(each => each.Second is not null)
            .ToLookup(each => each.First.IsLoad, each => each.Second!.Value);
        return [.. Trips.Select((trip, index) => new QuayGuess(cycles[index], drives[index]
            ?? Math.Min(AnyOf(seen[trip.IsLoad]), trip.IsLoad ? CarryOf(trip) : double.MaxValue)))];

        double AnyOf(IEnumerable<double> some) =>
            some.Any() ? some.ElementAt((int)(chance() * some.Count())) : Usual.Drive.TotalSeconds;
    }

    private static double CarryOf(LoggedTrip load) => Math.Max(0, load.HandedOver - load.Lifted);

    private LoggedTrip? LastOfTractor(int index) => _tractorBefore[index] is { } last ? Trips[last] : null;

    private double? GapBefore(int index) => index > 0 && Trips[index - 1] is var before && Trips[index] is var trip
        && (before.QuayCrane, before.Vessel) == (trip.QuayCrane, trip.Vessel)
            ? Math.Max(0, trip.HandedOver - before.HandedOver)
            : null;

    // A long gap is a stop, unless the yard may have held its tractor all the while. Any tractor can take a discharge,
    // so for one of those the other cranes must have had next to none either.
    private bool IsAfterStop(int index)
    {
        if (GapBefore(index) is not { } gap || gap <= LongestCycle)
            return false;
        var (trip, from, last) = (Trips[index], Trips[index - 1].HandedOver, LastOfTractor(index));

        // Times are whole milliseconds, so the search never hits one.
        int Discharges(double by) => ~Array.BinarySearch(_discharges, by + 0.0005);
        var mayBeHeld = trip.IsLoad ? last?.Ended <= from
            : last?.Began <= from && Discharges(trip.HandedOver - 0.001) - Discharges(from) <= FewDischarges;
        return gap > LongestHoldUp || !mayBeHeld;
    }

    private Race RaceOf(int index)
    {
        var trip = Trips[index];
        var tractor = trip.IsLoad ? new(Laden, (trip.QuayCrane, trip.Vessel), CarryOf(trip))
            : LastOfTractor(index) is not { } last ? null
            : new RaceStep(last.IsLoad ? AlongTheQuay : Empty, "", trip.HandedOver - last.Ended);
        return new(new(Cycle, (trip.QuayCrane, trip.Vessel, trip.IsLoad), GapBefore(index)!.Value), tractor);
    }

    // Nine trips in ten were made in an hour with no more tractors than this.
    private static int PoolOf(List<LoggedTrip> trips) => trips
        .GroupBy(trip => Math.Floor((trip.HandedOver - trips[0].HandedOver) / 3600))
        .SelectMany(hour => Enumerable.Repeat(hour.DistinctBy(trip => trip.Tractor).Count(), hour.Count()))
        .Order().ElementAt(trips.Count * 9 / 10);

    private QuaySettings Fit()
    {
        var dice = new Dice(1);
        var guesses = Guess(() => dice.Below(int.MaxValue) / (double)int.MaxValue);
        var named = Trips.Where(trip => trip.Tractor is not null).ToList();
        return new()
        {
            Cycle = Whole(guesses.Where(guess => guess.Cycle <= LongestCycle).Average(guess => guess.Cycle))
                ?? Usual.Cycle,
            Drive = Whole(guesses.Average(guess => guess.ToQuay))!.Value,
            Tractors = named.Count >= 0.9 * Trips.Count ? Math.Min(PoolOf(named), MostTractors) : null,
        };

        // Within what a terminal file may say.
        static TimeSpan? Whole(double? seconds) =>
            seconds is { } known ? TimeSpan.FromSeconds(Math.Clamp(Math.Round(known), 10, 1800)) : null;
    }
}
