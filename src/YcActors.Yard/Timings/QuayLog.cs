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
/// <param name="Cycle">What its quay crane needed since its last hand-over, stops and all. Null for a first.</param>
/// <param name="ToQuay">The drive from the yard: with a load's box, or empty after a discharge.</param>
/// <param name="WasAwaited">Whether the quay crane stood for want of this tractor.</param>
internal readonly record struct QuayGuess(double? Cycle, double ToQuay, bool WasAwaited);

/// <summary>
/// A real shift at the quay. The gap between two hand-overs is the crane's own cycle only if the tractor was there in
/// time, so cycles and drives are told apart by <see cref="Races"/>.
/// </summary>
internal sealed class QuayLog
{
    private const int MostFitted = 20_000;

    private static readonly QuaySettings Usual = new();

    private static readonly StepKind Cycle = new("cycle", Usual.Cycle.TotalSeconds),
        Laden = new("laden", Usual.Drive.TotalSeconds), Empty = new("empty", Usual.Drive.TotalSeconds),
        AlongTheQuay = new("along the quay", 0);

    private readonly int?[] _tractorBefore;

    /// <param name="trips">Queue by queue, each in its order.</param>
    public QuayLog(IReadOnlyList<LoggedTrip> trips)
    {
        (Trips, _tractorBefore) = (trips, new int?[trips.Count]);
        var named = Enumerable.Range(0, trips.Count).Where(index => trips[index].Tractor is not null);
        foreach (var own in named.OrderBy(index => trips[index].Began).GroupBy(index => trips[index].Tractor))
        {
            foreach (var (before, next) in own.Zip(own.Skip(1)))
                _tractorBefore[next] = trips[before].Ended <= trips[next].Began ? before : null;
        }
    }

    public IReadOnlyList<LoggedTrip> Trips { get; }

    /// <summary>The mean cycle and drive, and the pool. That is null unless most trips name their tractor.</summary>
    public QuaySettings Fitted => field ??= Fit();

    public int Stops => Enumerable.Range(0, Trips.Count).Count(index => GapBefore(index) > 0 && RaceOf(index) is null);

    /// <summary>The trip that its tractor made last, if the log tells.</summary>
    public int? TractorBefore(int trip) => _tractorBefore[trip];

    /// <param name="chance">At least 0 and below 1.</param>
    public QuayGuess[] Guess(Func<double> chance)
    {
        var races = Enumerable.Range(0, Trips.Count).Select(index => (Trip: index, Race: RaceOf(index)))
            .Where(each => each.Race is not null).ToList();
        var guesses = Trips.Select((trip, index) => new QuayGuess(GapBefore(index), double.NaN, false)).ToArray();
        foreach (var ((index, race), times) in races.Zip(Races.Draw(races.ConvertAll(each => each.Race!), chance)))
        {
            guesses[index] = guesses[index] with { Cycle = times.First, WasAwaited = times.SecondWasLast };
            if (race!.Second?.Kind is { } kind && kind != AlongTheQuay)
            {
                var driven = kind == Laden ? index : _tractorBefore[index]!.Value;
                guesses[driven] = guesses[driven] with { ToQuay = times.Second };
            }
        }

        // A drive that no race shows is like one that some race does.
        var seen = Trips.Zip(guesses).Where(each => !double.IsNaN(each.Second.ToQuay))
            .ToLookup(each => each.First.IsLoad, each => each.Second.ToQuay);
        List<double> laden = [.. seen[true].DefaultIfEmpty(Laden.UsualSeconds)];
        List<double> empty = [.. seen[false].DefaultIfEmpty(Empty.UsualSeconds)];
        return [.. Trips.Zip(guesses, (trip, guess) => !double.IsNaN(guess.ToQuay) ? guess : guess with
        {
            ToQuay = trip.IsLoad ? Math.Min(AnyOf(laden), trip.HandedOver - trip.Lifted) : AnyOf(empty),
        })];

        double AnyOf(List<double> drives) => drives[(int)(chance() * drives.Count)];
    }

    private double? GapBefore(int index) => index > 0 && Trips[index - 1] is var before && Trips[index] is var trip
        && (before.QuayCrane, before.Vessel) == (trip.QuayCrane, trip.Vessel)
            ? Math.Max(0, trip.HandedOver - before.HandedOver)
            : null;

    // Null for a first hand-over or a stop.
    private Race? RaceOf(int index)
    {
        if (GapBefore(index) is not { } gap)
            return null;
        var (trip, before) = (Trips[index], _tractorBefore[index] is { } last ? Trips[last] : null);

        // Any tractor can take a discharge, so a long gap is a stop. But a load may be held in the yard for that long.
        if (gap > QuayTimes.LongestCycle.TotalSeconds && !(trip.IsLoad && gap <= 1800 && before?.Ended <= trip.HandedOver - gap))
            return null;
        var hour = Math.Floor(trip.HandedOver / 3600);
        var tractor = trip.IsLoad ? new(Laden, (trip.QuayCrane, trip.Vessel), Math.Max(0, trip.HandedOver - trip.Lifted))
            : before is null ? null
            : new RaceStep(before.IsLoad ? AlongTheQuay : Empty, "", trip.HandedOver - before.Ended);
        return new(new(Cycle, (trip.QuayCrane, trip.Vessel, trip.IsLoad), gap), tractor);
    }

    private QuaySettings Fit()
    {
        if (Trips.Count > MostFitted)
        {
            var first = Trips.Index().OrderBy(each => each.Item.HandedOver).Take(MostFitted).OrderBy(each => each.Index);
            return new QuayLog([.. first.Select(each => each.Item)]).Fitted;
        }

        var dice = new Dice(1);
        var guesses = Guess(() => dice.Below(int.MaxValue) / (double)int.MaxValue);
        var cycles = guesses.Select(guess => guess.Cycle).Where(cycle => cycle <= QuayTimes.LongestCycle.TotalSeconds);
        var named = Trips.Where(trip => trip.Tractor is not null).ToList();

        // Nine trips in ten were made in an hour with no more tractors than this.
        List<int> inUse = [.. named.GroupBy(trip => Math.Floor((trip.HandedOver - named[0].HandedOver) / 3600))
            .SelectMany(hour => Enumerable.Repeat(hour.DistinctBy(trip => trip.Tractor).Count(), hour.Count())).Order()];
        return new()
        {
            Cycle = Whole(cycles.Average()) ?? Usual.Cycle,
            Drive = Whole(guesses.Average(guess => guess.ToQuay))!.Value,
            Tractors = named.Count >= 0.9 * Trips.Count ? inUse[inUse.Count * 9 / 10] : null,
        };

        static TimeSpan? Whole(double? seconds) =>
            seconds is { } known ? TimeSpan.FromSeconds(Math.Clamp(Math.Round(known), 10, 1800)) : null;
    }
}
