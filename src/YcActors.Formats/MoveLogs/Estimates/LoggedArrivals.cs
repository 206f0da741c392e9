using YcActors.Formats.MoveLogs.Lifts;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs.Estimates;

/// <summary>
/// The arrivals that a log gives, as far as they can be those at the yard crane. The same column may hold a tractor's
/// arrival at the quay, a stamp left from an earlier move, or the time of another clock.
/// </summary>
internal sealed class LoggedArrivals
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromHours(3);

    // Even in the worst of shifts, one vehicle in ten is served sooner.
    private static readonly TimeSpan LongestShortWait = TimeSpan.FromMinutes(30);

    private readonly HashSet<LiftKind> _distrusted;

    public LoggedArrivals(List<PastLift> lifts)
    {
        // A move between two stacks has one stamp for two lifts, so it is no fault if that fits only one.
        var stamped = lifts.FindAll(lift =>
            lift is { Kind: not LiftKind.Shift, OtherEnd: null } && StampsOf(lift).Any());
        _distrusted = [.. stamped.GroupBy(lift => lift.Kind).Where(IsSomethingElse).Select(kind => kind.Key)];
        Unused = stamped.FindAll(lift => Of(lift) is null);
    }

    /// <summary>The lifts whose logged arrival cannot be true.</summary>
    public List<PastLift> Unused { get; }

    public DateTime? Of(PastLift lift) =>
        lift.Kind == LiftKind.Shift || _distrusted.Contains(lift.Kind) ? null : Possible(lift);

    // Where most stamps are something else, those that happen to be possible are no arrivals either.
    private static bool IsSomethingElse(IEnumerable<PastLift> lifts)
    {
        List<TimeSpan> stays = [.. lifts.Select(lift => lift.Finish - Possible(lift)).OfType<TimeSpan>().Order()];
        return lifts.Count() is >= CranePace.Enough and var all
            && (stays.Count < all / 3 || stays[stays.Count / 10] > LongestShortWait);
    }

    private static DateTime? Possible(PastLift lift) => StampsOf(lift).FirstOrDefault(time => time < lift.Finish
        && lift.Finish - time <= LongestWait
        && !(lift.Kind == LiftKind.Drop && time <= (lift.OtherEnd?.Finish ?? lift.LeftQuay)));

    // Where the crane has a line of its own, the next one is the vehicle's, and is asked first.
    private static IEnumerable<DateTime?> StampsOf(PastLift lift) =>
        lift.Further.Take(1).Append(lift.Move).Select(line => line.Arrived).Where(time => time is not null);
}
