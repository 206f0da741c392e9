using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Reports;
using YcActors.Simulation.Studies;
using YcActors.Simulation.Traffic;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using static YcActors.Simulation.Tests.Yards;

namespace YcActors.Simulation.Tests.Studies;

public sealed class ReplayTests
{
    [Fact]
    public void Each_real_crane_makes_its_own_lifts_in_their_real_order_at_the_models_pace()
    {
        var terminal = Rows(36, [1], [1]);
        Truck[] trucks =
        [
            Real(Truck("near", 0, slot: 1), "YC1", finish: 9000),
            Real(Truck("far", 100, slot: 21), "YC1", finish: 8000),
            Real(Truck("next row", 0, slot: 11, "B1"), "YC1", finish: 9500),
        ];

        var replay = Run(terminal, Policy.Recorded, Known(terminal, trucks));

        // It is at "far" before the truck. Then 120 + 20 × 3 s, and 120 + 600 to change rows + 10 × 3 s.
        Assert.Equal([("far", 100), ("near", 280), ("next row", 1030)], replay.Starts());
        Assert.All(replay.Lifts, lift => Assert.Equal("YC1", lift.CraneId));
        Assert.Equal(1, replay.Transfers);
    }

    [Theory]
    [InlineData(1000, 620)]
    [InlineData(100, 0)]
    public void A_job_waits_for_its_predecessor_if_it_really_did(double finish, double start)
    {
        var terminal = Rows(36, [1], [1]);
        var first = Real(Truck("first", 500, slot: 1), "YC1", finish: 700);
        var second = Real(Truck("second", 0, slot: 1, "B1"), "YC2", finish) with { After = "first" };

        Assert.Contains(("second", start), Run(terminal, Policy.Recorded, Known(terminal, first, second)).Starts());
    }

    [Theory]
    [MemberData(nameof(PolicyNames), MemberType = typeof(Yards))]
    public void A_drop_waits_for_its_pick_in_another_row_whether_that_is_late_or_long_done(string policy)
    {
        var terminal = Rows(36, [1], [1]);
        Truck[] trucks =
        [
            Real(Truck("pick", 0, slot: 1), "YC1", finish: 120),
            Real(Truck("drop", 300, slot: 1, "B1"), "YC2", finish: 420) with { After = "pick" },
            Real(Truck("later", 9000, slot: 1, "B1"), "YC2", finish: 9120) with { After = "pick" },
        ];
        var scenario = new Disturbances().Befall(terminal, trucks, new Chance(1));
        scenario = scenario with
        {
            Trucks = scenario.Trucks.SetItem(0, scenario.Trucks[0] with { LiftTakes = Seconds(1500) }),
        };

        var starts = Run(terminal, PolicyNamed(policy), scenario).Starts();

        Assert.Equal([("pick", 0), ("drop", 1500), ("later", 9000)], starts);
    }

    [Fact]
    public void No_guess_moves_a_logged_arrival()
    {
        Truck[] trucks =
        [
            Real(Truck("logged", 5000, slot: 1), "YC1", finish: 5180) with { ArrivalBasis = ArrivalBasis.Logged },
            Real(Truck("guessed", 9000, slot: 1), "YC1", finish: 9200) with { ArrivalBasis = ArrivalBasis.Quay },
        ];

        var verdict = Verdict.Of(new Study(OneCrane, _ => trucks) { Policies = [Policy.Recorded, Policy.Rbta] });

        Assert.Equal(5, verdict.Guesses.Length);
        Assert.All(verdict.Guesses, guess => Assert.Contains(("logged", 5000), guess.Ours.Runs[0].Starts()));
    }

    [Fact]
    public void A_crane_that_the_terminal_file_lacks_starts_at_its_first_lift_and_a_broken_one_goes_on_after_repair()
    {
        Truck[] trucks = [Real(Truck("a", 0, slot: 30), "gone", 120), Real(Truck("b", 0, slot: 11), "YC1", 120)];
        var scenario = Known(OneCrane, trucks) with { Breakdowns = [new("YC1", Seconds(10), Seconds(500))] };

        Assert.Equal([("a", 0), ("b", 518)], Run(OneCrane, Policy.Recorded, scenario).Starts());
    }

    [Fact]
    public void Replaying_our_own_order_gives_our_own_waits_and_both_agree_with_the_search_on_the_gantry_start()
    {
        var row = new Row("A", [new("A1", 18), new("A2", 18, GapBeforeMetres: 26)], gantryStart: Seconds(25));
        var terminal = new Terminal([row], [new("YC1", new("A1", 1))]) { Dispatch = new() { OvertakeLimit = null } };
        var waiting = Generated(terminal, seed: 3, hours: 1).Take(9).Select(truck => truck with { Arrival = default });

        var ours = Run(terminal, Policy.Rbta, Known(terminal, waiting));
        var again = ours.Lifts.Select(lift => Real(lift.Truck, lift.CraneId, lift.Finish.TotalSeconds));

        Assert.Equal(ours.Starts(), Run(terminal, Policy.Recorded, Known(terminal, again)).Starts());
        var (slot, free) = (1, TimeSpan.Zero);
        foreach (var lift in ours.Lifts)
        {
            Assert.Equal(free + row.Gantry.Between(slot, row.SlotOf(lift.Truck.Place)), lift.Start);
            (slot, free) = (row.SlotOf(lift.Truck.Place), lift.Finish);
        }
    }

    [Fact]
    public void A_shift_takes_crane_time_and_counts_in_nobodys_waits()
    {
        Truck[] trucks =
        [
            Real(Truck("a", 0, slot: 1), "YC1", 120),
            Real(Truck("shift", 10, slot: 1), "YC1", 240) with { IsShift = true },
            Real(Truck("b", 140, slot: 1), "YC1", 360),
        ];

        var result = new Study(OneCrane, _ => trucks) { Policies = [Policy.Recorded, Policy.Fcfs] }.Run();

        Assert.All(result.Policies, policy =>
            Assert.Equal((3, 2, 50), (policy.Jobs, policy.Trucks, policy.MeanWait.Mean)));
        Assert.Equal(new Hindsight(0, 0), result.Hindsight[0]); // The shift could have gone last.
    }

    [Fact]
    public void If_the_real_cranes_made_nobody_wait_the_headline_says_that_we_do_worse()
    {
        // The real crane set off for row B long before anybody told us of that truck.
        var terminal = Rows(36, [1], []);
        var truck = Real(Truck("a", 3600, slot: 1, "B1"), "YC1", 3720) with { ArrivalBasis = ArrivalBasis.Lift };

        var verdict = Verdict.Of(new Study(terminal, _ => [truck]) { Policies = [Policy.Recorded, Policy.Rbta] });

        Assert.Equal(
            "Trucks wait 1 min longer with YcActors than under the real cranes", $"{Headline.Of(verdict.Result)}");
        Assert.Null(verdict.Guesses[0].Saving);
        Assert.Contains("favours the real cranes", ReportPage.Of(verdict, "One job"));
    }

    [Fact]
    public void The_earlier_trucks_are_taken_to_have_come_the_more_a_better_order_saves()
    {
        var real = Run(OneCrane, Policy.Fcfs, Known(OneCrane, Generated(OneCrane, seed: 1, hours: 2, rate: 18)));
        List<Truck> log = [.. real.Lifts.Select(lift => Real(lift.Truck, lift.CraneId, lift.Finish.TotalSeconds) with
        {
            Arrival = lift.Start,
            ArrivalBasis = ArrivalBasis.Lift,
        })];

        var verdict = Verdict.Of(new Study(OneCrane, _ => log) { Policies = [Policy.Recorded, Policy.Rbta] });

        Assert.Equal(
            ["as-listed", "earlier-3m", "earlier-10m", "notice-30m"],
            verdict.Guesses.Select(each => each.Name));
        var (listed, earlier) = (verdict.Guesses[0], verdict.Guesses[2]);
        Assert.Equal((0, 0), (listed.LoggedWait, listed.Real.MeanWait.Mean));
        Assert.InRange(earlier.LoggedWait, 400, 800);
        Assert.InRange(earlier.Saving!.Value.Mean, 0.2, 1);
    }

    private static Truck Real(Truck truck, string crane, double finish) =>
        truck with { Recorded = new(crane, Seconds(finish)) };
}
