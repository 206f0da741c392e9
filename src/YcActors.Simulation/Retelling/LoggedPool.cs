using YcActors.Simulation.Traffic;
using YcActors.Yard.Quay;
using YcActors.Yard.Timings;
using static YcActors.Simulation.Traffic.WholeMilliseconds;

namespace YcActors.Simulation.Retelling;

/// <summary>
/// A real shift's tractors, told as the simulator's pool. Real ones keep to their own quay crane, take breaks and do
/// other work, so a quay crane can starve while some are idle. Those count as away, under every policy alike. Otherwise
/// the pool alone would gain moves, and the dispatcher would get the credit. Times are seconds.
/// </summary>
internal sealed class LoggedPool
{
    // A crane is not short of tractors while one has been idle for longer than this.
    private const double LongestAway = 900;

    private const double Tick = 0.05, ShortestCycle = 30;

    private static readonly double LongestCycle = QuayTimes.LongestCycle.TotalSeconds;

    private readonly QuayLog _log;
    private readonly Trip[] _trips;

    /// <param name="inYard">When each trip's first lift began at the usual pace, and when its last ended.</param>
    public LoggedPool(QuayLog log, QuayGuess[] guesses, List<(double From, double Until)> inYard)
    {
        (_log, _trips) = (log, new Trip[guesses.Length]);
        foreach (var (index, logged) in log.Trips.Index())
        {
            var before = guesses[index].Cycle is null ? null : _trips[index - 1];
            _trips[index] = new(logged, guesses[index], inYard[index], before);
        }

        foreach (var vessel in _trips.Index().Where(each => each.Item.IsLoad).GroupBy(each => each.Item.First))
            CallLoads([.. vessel.Select(each => each.Index)]);
        Share();
    }

    /// <summary>When the trip's tractor left the quay.</summary>
    public double SentAt(int index) => _trips[index].Sent;

    /// <summary>All but its drive to the yard, and how long its quay crane stopped before it.</summary>
    public (TripTimes Times, TimeSpan Stop) TripOf(int index)
    {
        var trip = _trips[index];
        var needed = trip.Before is not { } before ? FirstCycleOf(index)
            : trip.IsLoad ? trip.Guess.Cycle!.Value
            : trip.Wanted - before.HandedOver;
        var stop = needed > LongestCycle ? needed - _log.Fitted.Cycle.TotalSeconds : 0;
        var atQuay = Math.Min(trip.Back, trip.Free);
        var toQuay = (trip.IsLoad ? trip.Logged.Lifted + trip.Guess.ToQuay : atQuay) - trip.InYard.Until;
        var (back, anchor) = (1, trip.Before);
        for (; anchor?.HandedOver > trip.Wanted; anchor = anchor.Before)
            back++;
        var ahead = Math.Max(back, trip.Ahead);
        while (ahead <= index && _trips[index - ahead] is var earlier
            && earlier.Logged.QuayCrane == trip.Logged.QuayCrane && earlier.HandedOver > trip.Wanted)
        {
            ahead++;
        }

        var after = Seconds(trip.Wanted - (anchor ?? trip.First).HandedOver);
        var call = new Call(anchor is null ? null : back, after) { MostAhead = ahead };
        var times = new TripTimes(Seconds(needed - stop), default, Seconds(Math.Max(0, toQuay)), call);
        return (times with { Away = Seconds(trip.Free - atQuay), ReallySent = Seconds(trip.Sent) }, Seconds(stop));
    }

    // A crane that is behind goes straight on to its next vessel, which takes a cycle.
    private double FirstCycleOf(int index) =>
        index > 0 && _trips[index - 1] is var last && last.Logged.QuayCrane == _trips[index].Logged.QuayCrane
            ? Math.Min(_trips[index].HandedOver - last.HandedOver, _log.Fitted.Cycle.TotalSeconds)
            : 0;

    // The log does not say when a load's tractor set off. One crane's are taken to be called so many cycles ahead as
    // gives their real time between yard and quay. They are called at least a cycle sooner than they must be, since a
    // short time may only mean that the pool or the yard was late.
    private void CallLoads(List<int> indexes)
    {
        var (loads, drive) = (indexes.ConvertAll(index => _trips[index]), _log.Fitted.Drive.TotalSeconds);
        double Usual(Func<Trip, double?> gap) => loads.Select(gap).Where(seconds => seconds <= LongestCycle)
            .Append(_log.Fitted.Cycle.TotalSeconds).Average()!.Value;
        var (pace, cycle) = (Usual(load => load.HandedOver - load.Before?.HandedOver), Usual(load => load.Guess.Cycle));
        var lead = loads.Average(load => Math.Min(load.HandedOver - load.InYard.From, LongestAway));
        var least = loads.Average(load => load.Logged.Lifted + load.Guess.ToQuay - load.InYard.From);
        var ahead = Math.Max(0.5 + ((drive + lead) / pace), 1 + (Math.Max(0, drive + least) / cycle));
        foreach (var (index, load) in indexes.Zip(loads))
        {
            var (back, after) = Call.Ahead(ahead, load.Turn, Seconds(cycle));
            load.Ahead = (int)Math.Ceiling(ahead);
            load.Wanted = (back is null ? load.First : _trips[index - back.Value]).HandedOver + after.TotalSeconds;
            var free = _log.TractorBefore(index) is { } before ? _trips[before].Back : load.Wanted;
            load.Sent = Math.Round(Math.Min(Math.Max(load.Wanted, free), load.InYard.From), 3);
            load.Wanted = Math.Min(load.Wanted, load.Sent);
        }
    }

    // The pool serves cranes in the order in which they ask, so the waits for tractors are shared out in that order.
    // Its k-th trip gets the k-th tractor to be free, which must not be free sooner if that trip had to wait for it.
    private void Share()
    {
        var (sends, returns) = (_trips.OrderBy(trip => trip.Sent).ToList(), _trips.OrderBy(trip => trip.Back).ToList());
        var (pool, asked, starved) = (_log.Fitted.Tractors ?? _trips.Length, double.MinValue, double.MinValue);
        foreach (var (turn, wanted) in _trips.Select(trip => trip.Wanted).Order().ToList().Index())
        {
            var (trip, earlier) = (sends[turn], turn < pool ? null : returns[turn - pool]);
            var soonest = !(trip.Sent - earlier?.Back <= LongestAway) ? trip.Sent
                : trip.IsLoad ? wanted
                : trip.Guess.Cycle <= LongestCycle ? trip.Before!.HandedOver + ShortestCycle
                : trip.Sent;
            asked = trip.Wanted = Math.Round(Math.Min(trip.Sent, Math.Max(Math.Max(wanted, soonest), asked + Tick)), 3);
            starved = trip.Wanted < trip.Sent ? trip.Sent : starved;
            earlier?.Free = Math.Max(earlier.Ended, Math.Min(Math.Max(earlier.Back, starved), trip.Sent));
        }
    }

    private sealed class Trip
    {
        public Trip(LoggedTrip logged, QuayGuess guess, (double From, double Until) inYard, Trip? before)
        {
            (Logged, Guess, InYard, Before) = (logged, guess, inYard, before);
            (First, Turn) = (before?.First ?? this, before?.Turn + 1 ?? 0);
            (Wanted, Sent) = (before?.HandedOver + guess.Cycle ?? HandedOver, HandedOver);
            Free = Back = Math.Round(IsLoad ? HandedOver : logged.Lifted + guess.ToQuay, 3);
        }

        public LoggedTrip Logged { get; }

        public QuayGuess Guess { get; }

        public (double From, double Until) InYard { get; }

        /// <summary>Its crane's last trip, if that was for the same vessel.</summary>
        public Trip? Before { get; }

        public Trip First { get; }

        public int Turn { get; }

        public bool IsLoad => Logged.IsLoad;

        /// <summary>How many cycles ahead its crane calls for loads.</summary>
        public int Ahead { get; set; }

        public double HandedOver => Logged.HandedOver;

        public double Ended => IsLoad ? HandedOver : InYard.Until;

        /// <summary>When its crane asked for a tractor, and when it got one.</summary>
        public double Wanted { get; set; }

        public double Sent { get; set; }

        /// <summary>When its tractor could have been back at the quay, and when the pool had it again.</summary>
        public double Back { get; }

        public double Free { get; set; }
    }
}
