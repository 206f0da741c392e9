using YcActors.Yard.Layout;
using YcActors.Yard.Vehicles;
using static YcActors.Yard.Tests.Vehicles.Trip;

namespace YcActors.Yard.Tests.Vehicles;

public class BadFixTests
{
    private const double Rollover = 1024 * 7 * 86_400.0;

    private static readonly Dictionary<string, (Fix Fix, FixFault Fault)> Bad = new()
    {
        ["buffered, after a newer one"] = (FixAt(40, -700, 0), FixFault.OutOfOrder),
        ["dated in the future"] = (FixAt(86_400, -300, 0), FixFault.Future),
        ["at 0, 0"] = (FixAt(110, 0, 0) with { Point = new GeoPoint(0, 0) }, FixFault.ZeroZero),
        ["void, with coordinates"] = (FixAt(110, -100, 0) with { Void = true }, FixFault.Void),
        ["from a phone mast"] = (FixAt(110, -100, 0) with { AccuracyMetres = 900 }, FixFault.Inaccurate),
        ["1,024 weeks behind"] = (FixAt(110 - Rollover, -100, 0), FixFault.WeekRollover),
        ["an impossible jump"] = (FixAt(110, -3000, 0), FixFault.Jump),
        ["in another town"] = (FixAt(110, 80_000, 0), FixFault.Far),
        ["delivered twice"] = (FixAt(100, -400, 0), FixFault.Duplicate),
    };

    private readonly Trip _trip = new Trip().Announce();

    public static TheoryData<string> Kinds => [.. Bad.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_bad_fix_has_its_reason_changes_nothing_and_does_not_hold_up_the_next(string kind)
    {
        _trip.Locate(100, -400, 0);

        for (var delivery = 0; delivery < 4; delivery++)
            Assert.Equal(Bad[kind].Fault, _trip.Locate(Bad[kind].Fix, now: 110));
        Assert.Equal((200, FixAt(100, -400, 0)), (_trip.Arrival().Seconds, _trip.Vehicle.Track.Last));

        Assert.Null(_trip.Locate(130, -400, 0));
        Assert.Equal(230, _trip.Arrival().Seconds);
    }

    [Fact]
    public void An_hour_old_fix_is_stale_even_if_it_is_the_first() => Assert.Equal(FixFault.Stale, _trip.Locate(FixAt(0, 0, 0), now: 3600));

    [Fact]
    public void A_fix_a_little_ahead_counts_from_now_and_does_not_freeze_the_vehicle()
    {
        _trip.Locate(FixAt(150, -400, 0), now: 100);
        Assert.Equal(200, _trip.Arrival().Seconds);

        Assert.Null(_trip.Locate(101, -395, 0));
    }

    [Fact]
    public void A_receiver_that_stays_1024_weeks_behind_has_its_date_mended()
    {
        var faults = Enumerable.Range(1, 4).Select(second => _trip.Locate(FixAt(second - Rollover, -400, 0), now: second)).ToList();

        Assert.Equal([FixFault.WeekRollover, FixFault.WeekRollover, null, null], faults);
        Assert.Equal((At(4), 103), (_trip.Vehicle.Track.Last!.Time, _trip.Arrival().Seconds));
    }

    [Fact]
    public void A_wrong_first_fix_is_outvoted_by_three_that_agree()
    {
        _trip.Locate(0, -5000, 0);

        var faults = Enumerable.Range(1, 3).Select(second => _trip.Locate(second, -400, 0)).ToList();

        Assert.Equal([FixFault.Jump, FixFault.Jump, null], faults);
        Assert.Equal(103, _trip.Arrival().Seconds);
    }
}
