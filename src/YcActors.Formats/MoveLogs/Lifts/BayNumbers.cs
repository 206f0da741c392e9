using YcActors.Formats.MoveLogs.Reading;
using YcActors.Yard.Layout;

namespace YcActors.Formats.MoveLogs.Lifts;

/// <summary>Finds whether each bay number is a slot, or an even bay is the pair of odd bays beside it.</summary>
internal static class BayNumbers
{
    private const int Enough = 10;
    private const string OddEven = "Short boxes stand in odd bays and long ones in even bays, so two bays are one slot";
    private const string Consecutive = "Each bay is one slot";

    public static BayNumbering Of(List<PastLift> lifts, Findings findings)
    {
        var isOddEven = BySize(lifts) ?? ByNeighbours(lifts);
        if (isOddEven is null)
            findings.Assume($"{OddEven}. If not, add --bays consecutive.");
        else
            findings.Find($"{(isOddEven.Value ? OddEven : Consecutive)}.");
        return isOddEven ?? true ? BayNumbering.OddEven : BayNumbering.Consecutive;
    }

    private static bool? BySize(List<PastLift> lifts)
    {
        var sized = lifts.FindAll(lift => lift.Move.IsLong is not null);
        return sized.Count < Enough
            ? null
            : sized.Count(lift => lift.Move.IsLong == int.IsEvenInteger(lift.At.Bay)) >= 0.85 * sized.Count;
    }

    // A box in bay 6 leaves no room for one in bay 7 of the same stack, but does for one in bay 9. So on one day, bays
    // that are one apart are rarely both used. With consecutive numbers, they are as often as those three apart.
    private static bool? ByNeighbours(List<PastLift> lifts)
    {
        if (lifts.Count >= Enough && lifts.DistinctBy(lift => lift.At.Bay % 2).Count() == 1
            && lifts.DistinctBy(lift => lift.At.Bay).Count() >= Enough / 2)
        {
            return true;
        }

        var used = lifts.Take(50_000).Select(lift => (lift.Finish.Date, At: lift.At with { Tier = null })).ToHashSet();
        var (beside, further) = (Pairs(1), Pairs(3));
        return beside + further < Enough ? null : beside < further / 2.0;

        int Pairs(int apart) => used.Count(use => used.Contains((use.Date, use.At with { Bay = use.At.Bay + apart })));
    }
}
